import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Blueprint } from './blueprint.js';
import { sourceFile, type GeneratedFile } from './print.js';

// The same folder from `src/emit` and from `dist/emit`. The package ships it for this.
const RUNTIME = join(__dirname, '..', '..', 'src', 'runtime');

/** `internal/` has no folders, so short names such as `guards/api` get a prefix there. */
const PREFIXES: Readonly<Record<string, string>> = { guards: 'guard-', wire: 'wire-', amqp: 'amqp-' };

function internalName(path: string): string {
  return (PREFIXES[posix.dirname(path)] ?? '') + posix.basename(path);
}

/** Copies these files of `src/runtime` to `internal/`, with all that they import. */
export function runtimeFiles(paths: readonly string[], { specifier }: Blueprint): GeneratedFile[] {
  const needed = new Set(paths);
  const files: GeneratedFile[] = [];
  for (const path of needed) {
    const source = readFileSync(join(RUNTIME, `${path}.ts`), 'utf8')
      .replaceAll('\r\n', '\n')
      .replace(/from '(\.{1,2}\/[\w/-]+)\.js'/g, (_, relative: string) => {
        const imported = posix.join(posix.dirname(path), relative);
        needed.add(imported);
        return `from '${specifier(internalName(imported))}'`;
      });
    files.push(sourceFile(`internal/${internalName(path)}`, source));
  }
  return files;
}
