// Writes what is made from the declarations of the settings.
import { writeFileSync } from 'node:fs';
import { configSchema } from '../src/library/settings/config.js';
import { SETTINGS_PAGE, settingsPage } from './settings-page.js';

writeFileSync('config.schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`);
writeFileSync(SETTINGS_PAGE, settingsPage());
