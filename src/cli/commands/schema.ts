import { reflect } from '../../schema/reflect.js';
import type { Call } from '../call.js';

export function run(call: Call): number {
  call.terminal.json(reflect(call.schema()));
  return 0;
}
