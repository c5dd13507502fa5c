import * as t from '@babel/types';
import * as ast from './ast.js';

/**
 * Exports a large table as `JSON.parse` of a text, whose first `levels` have an entry to a line. The compiler
 * would take longer over a literal than over all the types, and engines read JSON quicker than code.
 */
export function exportTable(name: string, table: ast.Data, typeName: string, levels: number): t.Statement {
  const raw = layOut(table, levels).replace(/\\|`|\$\{/g, '\\$&');
  const text = t.templateLiteral([{ type: 'TemplateElement', value: { raw }, tail: true }], []);
  const parse = t.memberExpression(t.identifier('JSON'), t.identifier('parse'));
  const call = t.addComment(t.callExpression(parse, [text]), 'leading', ' @__PURE__ ');
  return ast.exportConst(name, t.tsAsExpression(call, ast.reference(typeName)), ast.reference(typeName));
}

function layOut(value: ast.Data, levels: number): string {
  if (levels === 0 || typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const lines = Object.entries<ast.Data | undefined>(value as ast.DataObject).flatMap(([key, each]) =>
    each === undefined ? [] : `${isList ? '' : `${JSON.stringify(key)}:`}${layOut(each, levels - 1)}`,
  );
  return isList ? `[\n${lines.join(',\n')}\n]` : `{\n${lines.join(',\n')}\n}`;
}
