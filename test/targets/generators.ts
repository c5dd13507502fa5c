import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fromBinary } from '@bufbuild/protobuf';
import { convert, type GenerateOptions, type Message, type Profile, type Schema } from '../../src/index.js';
import { protobufEs } from '../../src/targets/protobuf-es.js';
import { tsProto } from '../../src/targets/ts-proto.js';
import { compile, generateInto, load } from '../helpers/compile.js';
import { ROOT } from '../helpers/files.js';

const BIN = join(ROOT, 'node_modules/.bin');

/** A real generator, with its options. */
export interface Flavour {
  name: string;
  target: 'protobuf-es' | 'ts-proto';
  options: string[];
}

export const ES: Flavour = {
  name: 'es',
  target: 'protobuf-es',
  options: ['target=ts', 'import_extension=js'],
};
export const ERASABLE: Flavour = {
  ...ES,
  name: 'erasable',
  options: [...ES.options, 'erasable_syntax=true'],
};
export const PLAIN: Flavour = { name: 'plain', target: 'ts-proto', options: ['importSuffix=.js'] };
export const UNIONS: Flavour = {
  name: 'unions',
  target: 'ts-proto',
  options: [...PLAIN.options, 'oneof=unions-value', 'forceLong=bigint', 'useDate=false'],
};

/** Runs the generators on a folder of `.proto` files. Each writes to `cwd/<name>/gen`. */
export function runGenerators(cwd: string, protos: string, flavours: Flavour[]) {
  const plugins = flavours.map(({ name, target, options }) => ({
    local: join(BIN, target === 'ts-proto' ? 'protoc-gen-ts_proto' : 'protoc-gen-es'),
    out: `${name}/gen`,
    strategy: 'all',
    opt: options,
  }));
  const template = JSON.stringify({ version: 'v2', plugins });
  execFileSync(join(BIN, 'buf'), ['generate', protos, '--template', template], { cwd, stdio: 'pipe' });
}

/** Writes our layer to `cwd/<name>/<folder>`. */
export function generateLayer(
  cwd: string,
  { name, target, options: targetOptions }: Flavour,
  [schema, profile, options]: [Schema, Profile | undefined, GenerateOptions],
  folder = 'narrow',
) {
  const [base, out] = [join(cwd, name, 'gen'), join(cwd, name, folder)];
  return generateInto(
    schema,
    profile,
    { emit: ['guards'], ...options, target, targetOptions, base, out },
    out,
  );
}

/** The compiler's errors outside the generators' own files. */
export function compileLayers(cwd: string, version: 5 | 6 | 7 = 7) {
  const options = { erasableSyntaxOnly: false, isolatedDeclarations: false, skipLibCheck: true };
  return compile(cwd, version, options).filter((error) => !/^(\w+\/)?gen\//.test(error));
}

/** Gives ProtoJSON of a type as the runtime would decode it from the wire. */
export function decoderOf(cwd: string, { name, target, options }: Flavour, schema: Schema, type: Message) {
  const described = target === 'ts-proto' ? tsProto(options) : protobufEs(options);
  const module = load(join(cwd, name, 'gen'), `${described.moduleOf(type.file)}.ts`);
  return (json: unknown) => {
    const { bytes } = convert(schema, type.fullName, JSON.stringify(json), { from: 'json', to: 'binary' });
    const descriptor = described.descriptorOf?.(type);
    return descriptor ? fromBinary(module[descriptor], bytes) : module[described.nameOf(type)].decode(bytes);
  };
}

/** A file that compiles only if each narrowed message is assignable to the generator's. */
export function assignments({ target, options }: Flavour, messages: Map<string, Message>): string {
  const described = target === 'ts-proto' ? tsProto(options) : protobufEs(options);
  const lines = [...messages].map(([name, message]) => {
    const from = described.packageOf?.(message.file) ?? `../gen/${described.moduleOf(message.file)}.js`;
    return `export const to${name} = (value: narrow.${name}): import('${from}').${described.nameOf(message)} => value;`;
  });
  return ["import type * as narrow from './types.js';", ...lines].join('\n');
}
