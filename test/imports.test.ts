import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT, scratch } from './helpers/files.js';

/** A circle for each import that closes one. Imports of types and `import()` count too. */
function circlesIn(folder: string): string[] {
  const circles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) {
      circles.push(
        [...trail.slice(trail.indexOf(file)), file].map((each) => relative(folder, each)).join(' → '),
      );
    } else if (!done.has(file)) {
      for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
        const imported = join(dirname(file), fileName.replace(/\.js$/, '.ts'));
        if (fileName.startsWith('.') && files.has(imported)) visit(imported, [...trail, file]);
      }
      done.add(file);
    }
  };
  const names = (readdirSync(folder, { recursive: true }) as string[]).filter((name) => name.endsWith('.ts'));
  const files = new Set(names.sort().map((name) => join(folder, name)));
  for (const file of files) visit(file, []);
  return circles;
}

test.each(['src', 'scripts'])('no files in %s import each other in a circle', (folder) => {
  expect(circlesIn(join(ROOT, folder))).toEqual([]);
});

test('a circle is found through every kind of import', () => {
  const folder = scratch({
    'a.ts': "import type { B } from './in/b.js';",
    'in/b.ts': "export { type C as B } from '../c.js';",
    'c.ts': "export type C = import('./d.js').D;",
    'd.ts': "export const load = () => import('./a.js');",
  });
  expect(circlesIn(folder)).toEqual(['a.ts → in/b.ts → c.ts → d.ts → a.ts']);
});
