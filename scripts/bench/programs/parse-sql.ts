import { readFileSync } from 'node:fs';
import { loadModule, parseSync } from 'libpg-query';

// The statements are split already.
void loadModule().then(() => {
  for (const sql of JSON.parse(readFileSync(process.argv[2] as string, 'utf8')) as string[]) {
    try {
      parseSync(sql);
    } catch {
      // A suite has statements that are wrong on purpose.
    }
  }
});
