import { inferSteps, runFor } from './postgres.js';

void runFor(inferSteps);
