import { typeStatements } from '../../emit/outputs/types.js';
import type { Family } from '../../narrow/types.js';
import type { ModelView } from '../view.js';
import { BOTH, type Change } from './change.js';

const EXPORTED = 'an exported type';

/** The exported types that appear, vanish or are renamed. */
export function exportChanges(
  before: ModelView,
  after: ModelView,
  successors: ReadonlyMap<Family, Family>,
): Change[] {
  const old = exportsOf(before, (family) => successors.get(family) ?? family);
  const now = exportsOf(after, (family) => family);
  const changes: Change[] = [];
  for (const [what, name] of old) {
    const newName = now.get(what);
    if (newName === undefined) changes.push({ kind: 'removed', name, detail: EXPORTED, breaks: BOTH });
    else if (newName !== name) changes.push({ kind: 'renamed', name, detail: `to ${newName}`, breaks: BOTH });
  }
  for (const [message, { kind }] of before.model.messages) {
    if (kind !== 'container' || after.model.messages.get(message)?.kind !== 'plain') continue;
    const name = before.blueprint.names.of(message);
    changes.push({ kind: 'removed', name, detail: 'its type parameter', breaks: BOTH });
  }
  for (const [what, name] of now)
    if (!old.has(what)) changes.push({ kind: 'added', name, detail: EXPORTED, breaks: [] });
  return changes;
}

/** Each exported name, by something that stands for the same type in both models. */
function exportsOf(
  { model, blueprint }: ModelView,
  identify: (family: Family) => Family,
): Map<unknown, string> {
  const { names, aliases } = blueprint.shapes;
  const exported = new Map<unknown, string>();
  for (const [family, name] of aliases.families) exported.set(identify(family), name);
  for (const each of [...model.messages.keys(), ...model.enums.keys()]) exported.set(each, names.of(each));
  for (const [{ id }, name] of aliases.slots) exported.set(id, name);

  for (const [name, { role }] of blueprint.shapes.declarations)
    if (role === 'holder' || role === 'cases') exported.set(`type ${name}`, name);
  // A helper is declared only where a type uses it.
  const declared = typeStatements(blueprint).flatMap((statement) => {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined;
    return declaration && 'id' in declaration && declaration.id?.type === 'Identifier'
      ? declaration.id.name
      : [];
  });
  for (const [helper, name] of aliases.helpers) if (declared.includes(name)) exported.set(helper, name);
  return exported;
}
