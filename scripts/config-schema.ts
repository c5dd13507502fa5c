import { writeFileSync } from 'node:fs';
import { configSchema } from '../src/library/settings/config.js';

writeFileSync('config.schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`);
