import type * as t from '@babel/types';
import type { Enum, Field, IEnum, IService, IType, Namespace, ReflectionObject } from 'protobufjs';
import { printStatements } from '../emit/print.js';
import { UsageError } from '../support/errors.js';
import { isPlaceholder, NODE, withExtension } from './short-names.js';
import { completed, type PgProtoStoreOptions } from './options.js';
import { descendants, isEnum, isNamespace, isService, isType, sourceFromRoot } from './root.js';
import type { NodeSpec } from './runtime-schema.js';
import type { Source } from './source.js';
import { allNodeSpecs, save, write, WRITERS } from './writers.js';

type Named<Json> = Json & { name: string };

/** A root from any version or fork of protobufjs. */
interface AnyRoot {
  readonly name: string;
  toJSON(): unknown;
}

/** Writes pg-proto-parser's files for a protobufjs root. The lists describe the root: changing them changes no file. */
export class ProtoStore<Root extends AnyRoot = AnyRoot> {
  options: PgProtoStoreOptions;
  readonly root: Root;
  readonly services: Named<IService>[];
  readonly types: Named<IType>[];
  readonly fields: Field[];
  readonly enums: Named<IEnum>[];
  readonly namespaces: Namespace[];

  constructor(root: Root, options: PgProtoStoreOptions = {}) {
    this.options = completed(options);
    this.root = root;
    const nodes = descendants(this.#root);
    const enums = nodes.filter(isEnum);
    this.services = nodes.filter(isService).map((service) => ({ name: service.name, ...service.toJSON() }));
    this.types = nodes.filter(isType).map((type) => ({ name: type.name, ...type.toJSON() }));
    this.fields = nodes.filter(isType).flatMap((type) => type.fieldsArray);
    this.enums = enums.map((each) => ({
      name: each.name,
      ...each.toJSON(),
      values: this.options.enums?.removeUndefinedAt0 ? withoutPlaceholder(each) : each.values,
    }));
    this.namespaces = nodes.filter(isNamespace);
  }

  write(): void {
    write(this.#source(), completed(this.options));
  }

  writeEnumMaps(): void {
    this.#write('enumMaps');
  }

  writeTypes(): void {
    this.#write('types');
  }

  writeEnums(): void {
    this.#write('enums');
  }

  writeUtilsEnums(): void {
    this.#write('utilsEnums');
  }

  writeAstHelpers(): void {
    this.#write('astHelpers');
  }

  writeWrappedAstHelpers(): void {
    this.#write('wrappedAstHelpers');
  }

  writeRuntimeSchema(): void {
    this.#write('runtimeSchema');
  }

  /** `filePath` starts from `outDir`. */
  writeFile(filePath: string, content: string): void {
    save([{ path: filePath, text: content }], completed(this.options));
  }

  writeCodeToFile(filename: string, nodes: t.Node[]): void {
    this.writeFile(withExtension(filename, '.ts'), printStatements(nodes as t.Statement[]));
  }

  allTypesExceptNode(): Named<IType>[] {
    return this.types.filter(({ name }) => name !== NODE);
  }

  typesToProcess(): Named<IType>[] {
    return this.allTypesExceptNode().filter(({ name }) => !this.options.exclude?.includes(name));
  }

  enumsToProcess(): Named<IEnum>[] {
    return this.enums.filter(({ name }) => !this.options.exclude?.includes(name));
  }

  getRuntimeSchema(): NodeSpec[] {
    return allNodeSpecs(this.#source(), completed(this.options));
  }

  ensureCorrectExtension(filename: string, expectedExt: string): string {
    return withExtension(filename, expectedExt);
  }

  get #root(): ReflectionObject {
    return this.root as AnyRoot as ReflectionObject;
  }

  #write(name: keyof typeof WRITERS): void {
    write(this.#source(), completed(this.options), [WRITERS[name]]);
  }

  #source(): Source {
    const source = sourceFromRoot(this.#root);
    // protobufjs 8 remembers a field's own name. Earlier versions and the fork put its key in that place.
    const hasLostNames = this.fields.some((field) => /[A-Z]/.test(field.name) && !('protoName' in field));
    if (this.options.profile === undefined || !hasLostNames) return source;
    throw new UsageError(
      'A profile names fields as the .proto file does, and this root has lost those names. ' +
        'Use PgProtoParser, or a root from protobufjs 8.',
    );
  }
}

function withoutPlaceholder({ name, values }: Enum): Enum['values'] {
  const [first, ...rest] = Object.entries(values);
  if (first?.[1] !== 0 || !isPlaceholder(name, first[0]) || rest.length === 0) return values;
  return Object.fromEntries(rest.map(([valueName, number]) => [valueName, number - 1]));
}
