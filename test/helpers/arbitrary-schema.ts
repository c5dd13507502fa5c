import fc from 'fast-check';
import { schemaFromSources } from '../../src/schema/load.js';
import type { Message, Schema } from '../../src/schema/schema.js';

export interface RandomSchema {
  /** The one file, `random.proto`, in the package `random`. */
  readonly source: string;
  readonly schema: Schema;
  readonly root: Message;
}

const words = (text: string) => text.trim().split(/\s+/);

const MAP_KEYS = words(
  'string bool int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32 sfixed64',
);
const SCALARS = [...MAP_KEYS, 'double', 'float', 'bytes'];
const WELL_KNOWN =
  words(`Timestamp Duration FieldMask Struct Value ListValue NullValue Empty BoolValue BytesValue
  DoubleValue FloatValue Int32Value Int64Value StringValue UInt32Value UInt64Value`);
const IMPORTS = words('any duration empty field_mask struct timestamp wrappers');
const MESSAGE_NAMES = words('Root Node List Item Record String');
const FIELD_NAMES = words(
  'id left_side items value type constructor to_string x_1 Upper kind_of_thing length',
);
const FIELD_NUMBERS = [1, 2, 3, 15, 16, 44, 80, 2047, 2048, 18999, 70000];
const FIRST_EXTENSION = 100_000;

const HEADERS = {
  proto3: 'syntax = "proto3";',
  proto2: 'syntax = "proto2";',
  editions: 'edition = "2023";',
};

type Syntax = keyof typeof HEADERS;
type Plan<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;

/** A number is the index of a message. */
const typePlan = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...SCALARS) },
  { weight: 7, arbitrary: fc.nat(MESSAGE_NAMES.length * 10) },
  { weight: 2, arbitrary: fc.constantFrom('Color', 'Level') },
  { weight: 1, arbitrary: fc.constant('google.protobuf.Any') },
  { weight: 2, arbitrary: fc.constantFrom(...WELL_KNOWN.map((name) => `google.protobuf.${name}`)) },
);

const rarely = fc.nat(4).map((number) => number === 3);

const fieldPlan = fc.record({
  name: fc.constantFrom(...FIELD_NAMES),
  type: typePlan,
  label: fc.constantFrom(...words('plain plain list list map optional required oneof oneof extension')),
  mapKey: fc.constantFrom(...MAP_KEYS),
  hasJsonName: rarely,
  /** Packed where that is not the default and the reverse, or framed as a group. */
  hasOtherFraming: rarely,
});

const messagePlan = fc.record({
  shape: fc.constantFrom('plain', 'plain', 'wrapper', 'wrapper', 'container'),
  fields: fc.uniqueArray(fieldPlan, { selector: ({ name }) => name, minLength: 2, maxLength: 7 }),
  numbers: fc.shuffledSubarray(FIELD_NUMBERS, { minLength: 7, maxLength: 7 }),
});

type FieldPlan = Plan<typeof fieldPlan>;
type MessagePlan = Plan<typeof messagePlan>;

/** A small schema with any of the shapes and types that protobuf has. A failed property prints its source. */
export const arbitrarySchema = schemaOf(messagePlan);

/** The same, where each plain message has an enum and a string that could be its tag. */
export const arbitraryTaggedSchema = schemaOf(
  messagePlan.map((plan) => {
    if (plan.shape !== 'plain') return plan;
    const types = [plan.numbers[0]! % 2 ? 'Color' : 'Level', plan.fields.length > 4 && 'string'];
    const fields = plan.fields.map((field, at) =>
      types[at] ? { ...field, type: types[at], label: 'plain' } : field,
    );
    return { ...plan, fields } as MessagePlan;
  }),
);

function schemaOf(plan: fc.Arbitrary<MessagePlan>): fc.Arbitrary<RandomSchema> {
  return fc
    .tuple(
      fc.constantFrom<Syntax>('proto3', 'proto2', 'proto3', 'editions'),
      fc.array(plan, { minLength: 2, maxLength: MESSAGE_NAMES.length }),
    )
    .map(([syntax, plans]) => {
      const source = [
        HEADERS[syntax],
        'package random;',
        ...IMPORTS.map((name) => `import "google/protobuf/${name}.proto";`),
        'enum Color { COLOR_UNSPECIFIED = 0; RED = 1; GREEN = 2; BLUE = 70000; }',
        'enum Level { option allow_alias = true; NONE = 0; LOW = -1; HIGH = 5; TOP = 5; }',
        ...plans.map((_, index) => messageSource(syntax, plans, index)),
        '',
      ].join('\n');
      const schema = schemaFromSources({ 'random.proto': source });
      return { source, schema, root: schema.messages.get('random.Root')!, [fc.toStringMethod]: () => source };
    });
}

function messageSource(syntax: Syntax, plans: MessagePlan[], index: number): string {
  const name = MESSAGE_NAMES[index];
  const { numbers } = plans[index]!;
  const [own, members, extensions]: [string[], string[], string[]] = [[], [], []];
  for (const [at, field] of fieldsOf(plans, index).entries()) {
    const type = typeof field.type === 'number' ? field.type % plans.length : field.type;
    // A required message comes later than its holder, so that some finite message is valid.
    const isCircular = field.label === 'required' && typeof type === 'number' && type <= index;
    const isPlain = isCircular || (syntax === 'proto3' && ['required', 'extension'].includes(field.label));
    const label = isPlain ? 'plain' : field.label;
    const number = label === 'extension' ? FIRST_EXTENSION + at : numbers[at]!;
    const line = fieldSource(syntax, { ...field, type, label }, number);
    (label === 'oneof' ? members : label === 'extension' ? extensions : own).push(line);
  }
  const lines = [
    ...own,
    ...(members.length > 0 ? [`oneof choice { ${members.join(' ')} }`] : []),
    ...(extensions.length > 0
      ? [`extensions ${FIRST_EXTENSION} to max;`, `extend ${name} { ${extensions.join(' ')} }`]
      : []),
  ];
  return `message ${name} {\n${lines.map((line) => `  ${line}\n`).join('')}}`;
}

function fieldsOf(plans: MessagePlan[], index: number): FieldPlan[] {
  const { shape, fields } = plans[index]!;
  const wrapper = plans.findIndex((plan) => plan.shape === 'wrapper');
  const container = plans.findIndex((plan) => plan.shape === 'container');
  if (shape === 'container' && wrapper >= 0) return [{ ...fields[0]!, type: wrapper, label: 'list' }];
  if (shape !== 'wrapper') return fields;
  // Chance alone seldom puts a container inside the wrapper that it lists.
  return fields.map((field, at) => ({
    ...field,
    type: at === 1 && container >= 0 ? container : field.type,
    label: 'oneof',
  }));
}

function fieldSource(syntax: Syntax, field: FieldPlan, number: number): string {
  const { name, label } = field;
  const isMessage = typeof field.type === 'number';
  const type = typeof field.type === 'number' ? MESSAGE_NAMES[field.type]! : field.type;
  const isScalar = SCALARS.includes(type);
  const options = field.hasJsonName && label !== 'extension' ? [`json_name = "${name} as JSON"`] : [];

  if (field.hasOtherFraming && label === 'list' && isScalar && !['string', 'bytes'].includes(type)) {
    const isEditions = syntax === 'editions';
    options.push(
      isEditions ? 'features.repeated_field_encoding = EXPANDED' : `packed = ${syntax === 'proto2'}`,
    );
  }
  if (syntax === 'editions') {
    if (field.hasOtherFraming && isMessage && label !== 'map')
      options.push('features.message_encoding = DELIMITED');
    if (label === 'required') options.push('features.field_presence = LEGACY_REQUIRED');
    if (label === 'plain' && isScalar) options.push('features.field_presence = IMPLICIT');
  }
  if (label === 'map') return declaration(`map<${field.mapKey}, ${type}> ${name}`, number, options) + ';';

  const prefix = prefixOf(syntax, label);
  if (syntax === 'proto2' && field.hasOtherFraming && isMessage) {
    return `${declaration(`${prefix}group Group${number}`, number, options)} { optional ${type} ${name} = 1; }`;
  }
  return declaration(`${prefix}${type} ${name}`, number, options) + ';';
}

function prefixOf(syntax: Syntax, label: string): string {
  if (label === 'list') return 'repeated ';
  if (label === 'oneof' || syntax === 'editions') return '';
  if (label === 'required') return 'required ';
  return syntax === 'proto2' || label === 'optional' ? 'optional ' : '';
}

function declaration(start: string, number: number, options: string[]): string {
  return `${start} = ${number}${options.length > 0 ? ` [${options.join(', ')}]` : ''}`;
}
