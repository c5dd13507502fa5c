import { countSteps, generateSteps, inferSteps, runFor } from './postgres.js';

void runFor(countSteps, inferSteps, generateSteps);
