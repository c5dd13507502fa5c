import type { FileDeclaration } from './declarations.js';
import { declareDescriptor } from './descriptor/declare.js';
import { decodeFile, decodeSet } from './descriptor/decode.js';
import type { Descriptor } from './descriptor/descriptor.js';
import { customOptionReaders, readStandardOptions } from './descriptor/options.js';
import { withGoogleImports } from './google.js';
import { declarationsOf, link } from './link.js';
import type { Schema } from './schema.js';

/** A schema from binary `FileDescriptorProto` messages, such as a compiler hands to a plugin. */
export function schemaFromDescriptors(files: readonly Uint8Array[]): Schema {
  const descriptors = new Descriptors();
  const declarations = files.map((bytes, index) =>
    descriptors.add(decodeFile(bytes, `descriptor ${index + 1}`)),
  );
  return descriptors.withCustomOptions(link(withGoogleImports(declarations)));
}

/**
 * The descriptors of one schema. A custom option is a field of that schema, so they are read twice: without
 * custom options in order to link it, and then with them.
 */
export class Descriptors {
  readonly #byPath = new Map<string, Descriptor>();

  add(descriptor: Descriptor): FileDeclaration {
    if (!this.#byPath.has(descriptor.path)) this.#byPath.set(descriptor.path, descriptor);
    return declareDescriptor(descriptor, readStandardOptions);
  }

  /** `path` names the set in errors. */
  addSet(bytes: Buffer, path: string): FileDeclaration[] {
    return decodeSet(bytes, path).map((descriptor) => this.add(descriptor));
  }

  withCustomOptions(schema: Schema): Schema {
    const declaresAny = schema.files.some(({ extensions }) =>
      extensions.some(({ parent }) => parent.file.package === 'google.protobuf'),
    );
    if (!declaresAny) return schema;
    const readerFor = customOptionReaders(schema);
    return link(
      declarationsOf(schema).map((file) => {
        const descriptor = this.#byPath.get(file.path);
        return descriptor
          ? {
              ...declareDescriptor(descriptor, readerFor(file.name)),
              imports: file.imports,
              roots: file.roots,
            }
          : file;
      }),
    );
  }
}
