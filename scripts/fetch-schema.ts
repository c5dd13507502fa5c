import { schema17 } from './postgres.js';

schema17();
