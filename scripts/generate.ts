import { generateSteps, runFor } from './postgres.js';

void runFor(generateSteps);
