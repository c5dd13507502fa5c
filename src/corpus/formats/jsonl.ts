import type { TextFormat } from '../format.js';
import { lines } from '../framing/lines.js';
import { format as json } from './json.js';

export const format: TextFormat = { ...json, framer: lines };
