import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { spanOf } from '../generated/postgres/sql/positions.js';
import { tokensOf } from '../generated/postgres/sql/tokens.js';
import type { Raw } from '../generated/postgres/sql/tree.js';
import { isField } from '../src/profile/slots.js';
import type { Message } from '../src/schema/schema.js';
import { tagValues } from '../src/shape/reading.js';
import type { Shapes } from '../src/shape/shapes.js';

export interface Parser {
  loadModule(): Promise<void>;
  parseSync(sql: string): { stmts: Raw[] };
}

/** The setting `docs`: for each node and each case, the shortest statement in these folders that has it. */
export function examplesIn(
  folders: readonly string[],
  parser: Parser,
  shapes: Shapes,
): Record<string, string> {
  const shortest = new Map<string, string>();
  const node = shapes.messages().find(({ name }) => name === 'Node')?.message as Message;
  for (const folder of folders) {
    for (const file of readdirSync(folder)
      .sort()
      .filter((name) => name.endsWith('.sql'))) {
      const sql = readFileSync(join(folder, file), 'utf8');
      for (const raw of parser.parseSync(sql).stmts) {
        const text = onOneLine(sql, raw);
        for (const name of namesIn(raw.stmt, node, shapes)) {
          if (text.length < (shortest.get(name)?.length ?? Infinity)) shortest.set(name, text);
        }
      }
    }
  }
  const docs = [...shortest].map(
    ([name, sql]) => [name, name.includes('(') ? `\`${sql}\`` : `As in \`${sql}\``] as const,
  );
  return Object.fromEntries(docs.sort(([a], [b]) => (a < b ? -1 : 1)));
}

function onOneLine(sql: string, raw: Raw): string {
  const { start, end } = spanOf(sql, raw);
  const tokens = [...tokensOf(sql, start, end)];
  const texts = tokens.map((token) => (token.kind === 'code' ? sql.slice(token.start, token.end) : ' '));
  return texts.join('').replace(/\s+/g, ' ');
}

/** `Message` for each message in a tree, and `Message(CASE)` if the types have that case. */
function* namesIn(value: unknown, message: Message, shapes: Shapes): Generator<string> {
  const fields = value as Record<string, unknown>;
  const declared = shapes.declarationOf(message);
  if (declared.role !== 'wrapper') yield message.name;
  if (declared.role === 'plain' && declared.tag && isField(declared.tag.field)) {
    const { field, cases } = declared.tag;
    const { shape } = (cases ? shapes.declarations.get(cases) : undefined) ?? declared;
    const arms = shape.kind === 'cases' ? shape.arms : [];
    const own = fields[field.jsonName] as string;
    if (arms.some((arm) => tagValues(field, arm)?.includes(own))) yield `${message.name}(${own})`;
  }
  for (const { jsonName, type } of message.fields) {
    if (type.kind !== 'message' || !Object.hasOwn(fields, jsonName)) continue;
    for (const each of [fields[jsonName]].flat()) yield* namesIn(each, type, shapes);
  }
}
