import type { CaseType, ContextType, FieldType, Tag } from '../narrow/types.js';
import { isField } from '../profile/slots.js';
import { oncePer, remember } from '../support/remember.js';
import type { Lowering } from './lowering.js';
import type { Cases, ObjectShape, Property } from './shape.js';
import { propertySignature, signature } from './signature.js';

/** A message's type in one holder, or in any: one object, or a union of its cases. */
export function contextShape(lowering: Lowering, type: ContextType): ObjectShape | Cases {
  const cases = type.tag?.isSplit && casesShape(lowering, type, type.tag);
  if (!cases) return lowering.object(type.message, type);
  return cases.arms.length > 1 ? cases : (cases.arms[0] ?? cases.whole);
}

// Each holder of a message asks for the keys of that message's own cases.
const keysIn = oncePer<Lowering, Map<CaseType, string>>(() => new Map());

/** The cases of a field that hold the same share an arm. Each member of a oneof has its own. */
export function casesShape(lowering: Lowering, type: ContextType, { field, cases }: Tag): Cases {
  const { message, holder } = type;
  const own = lowering.model.messages.get(message)?.tag;
  const anywhere = new Map(own?.isSplit && holder ? own.cases.map((each) => [each.value, each]) : []);
  const lower = (each: CaseType) => lowering.under(field, each.value).object(message, each);
  if (!isField(field))
    return {
      kind: 'cases',
      message,
      tag: field,
      whole: lowering.object(message, type),
      arms: cases.map(lower),
    };
  const keyOf = ({ properties, oneofs }: ObjectShape) =>
    [
      ...properties.filter((each) => each.field !== field).map(propertySignature),
      ...oneofs.map(signature),
    ].join();

  const groups = new Map<string, { shape: ObjectShape; cases: CaseType[] }>();
  for (const each of cases) {
    const [shape, wider] = [lower(each), anywhere.get(each.value)];
    // The compiler finds an arm assignable to the message's own union only if it lies within one arm of that.
    const key = `${keyOf(shape)} ${wider ? remember(keysIn(lowering), wider, () => keyOf(lower(wider))) : ''}`;
    remember(groups, key, () => ({ shape, cases: [] })).cases.push(each);
  }
  const withTag = (shape: ObjectShape, some: readonly CaseType[]): ObjectShape => {
    const tag = tagProperty(lowering, type.fields.get(field) as FieldType, some);
    return { ...shape, properties: shape.properties.map((each) => (each.field === field ? tag : each)) };
  };
  // The arm of the values that were never seen is the widest, and reads best at the end.
  const hasUnseen = (some: readonly CaseType[]) => some.some(({ counts }) => !counts);
  return {
    kind: 'cases',
    message,
    tag: field,
    whole: withTag(lowering.object(message, type), cases),
    arms: [...groups.values()]
      .sort((a, b) => Number(hasUnseen(a.cases)) - Number(hasUnseen(b.cases)))
      .map((group) => withTag(group.shape, group.cases)),
  };
}

function tagProperty(lowering: Lowering, type: FieldType, cases: readonly CaseType[]): Property {
  const values = cases.flatMap(({ value }) => value ?? []);
  const presence = values.length === cases.length ? 'required' : values.length === 0 ? 'absent' : 'optional';
  const value = { ...type.value, values } as FieldType['value'];
  return lowering.property({ ...type, presence, value });
}
