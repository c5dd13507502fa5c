import { generate } from '@babel/generator';
import * as t from '@babel/types';
import { printable } from '../support/words.js';
import type { Module } from './blueprint.js';
import { NOTICE } from './header.js';

export interface GeneratedFile {
  /** From the output's folder, with forward slashes. */
  readonly path: string;
  readonly text: string;
}

export function printNode(node: t.Node): string {
  return printable(generate(node, { jsescOption: { minimal: true } }).code);
}

/** A type on one line, for people to read. */
export function printType(type: t.TSType): string {
  return generate(type, { concise: true, comments: false, jsescOption: { minimal: true } }).code.replaceAll(
    '; }',
    ' }',
  );
}

/** Statements with a blank line between them, but for imports and re-exports. */
export function printStatements(statements: readonly t.Statement[]): string {
  const hasSource = (statement: t.Statement | undefined) =>
    statement && 'source' in statement && statement.source;
  // A file that exports nothing would be no module.
  const all = statements.length > 0 ? statements : [t.exportNamedDeclaration()];
  return all
    .map(
      (each, at) =>
        `${at === 0 || (hasSource(each) && hasSource(all[at - 1])) ? '' : '\n'}${printNode(each)}\n`,
    )
    .join('');
}

export function sourceFile(module: string, source: string): GeneratedFile {
  return { path: `${module}.ts`, text: `// ${NOTICE}\n\n${source}` };
}

export function printModule(module: Module): GeneratedFile {
  if ('statements' in module) return sourceFile(module.module, printStatements(module.statements));
  return {
    path: `${module.module}.json`,
    text: `${printable(JSON.stringify({ $comment: NOTICE, ...module.json }, null, 2))}\n`,
  };
}
