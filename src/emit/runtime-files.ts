import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from './context.js';
import { sourceFile, type GeneratedFile } from './print.js';

// The same folder from `src/emit` and from `dist/emit`. The package ships it for this.
const RUNTIME = join(__dirname, '..', '..', 'src', 'runtime');

function runtimeSource(name: string): string {
  return readFileSync(join(RUNTIME, `${name}.ts`), 'utf8').replaceAll('\r\n', '\n');
}

/** Copies these files of `src/runtime` to `internal/`, with all that they import. */
export function runtimeFiles(names: readonly string[], { specifier }: Context): GeneratedFile[] {
  const needed = new Set(names);
  const files: GeneratedFile[] = [];
  for (const name of needed) {
    const source = runtimeSource(name).replace(/from '\.\/([\w-]+)\.js'/g, (_, imported: string) => {
      needed.add(imported);
      return `from '${specifier(imported)}'`;
    });
    files.push(sourceFile(`internal/${name}`, source));
  }
  return files;
}
