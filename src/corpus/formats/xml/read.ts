import { XmlElement, XmlText } from '@rgrove/parse-xml';
import { describe } from '../../../runtime/paths.js';
import { scalarFromJson } from '../../../runtime/wire/scalars.js';
import { toJson } from '../../../runtime/wire/to-json.js';
import { type Scalar, type Tree, WireError } from '../../../runtime/wire/tree.js';
import { emptyType, type FieldType } from '../../../runtime/wire/types.js';
import { STRING_FORMS } from '../../../runtime/wire/well-known.js';
import { lineAt } from '../../../support/json-fault.js';
import { quote } from '../../../support/words.js';
import { Fault } from '../../fault.js';
import type { BinaryFormat } from '../../format.js';
import { rootType } from '../../root-type.js';
import { emptyTree } from '../../trees.js';
import { isUnknownValue, UnknownLines } from '../../unknown-lines.js';
import { wholeText } from '../../whole-file.js';
import { fieldNamed } from './element-names.js';
import { rootOf, textOfXml } from './parse.js';

const UNKNOWN_MESSAGE = emptyType('an unknown message');
/** To XML, a no-break space is text. */
const BLANK = /^[ \t\n\r]*$/;
const BOOLS = new Map(Object.entries({ 1: true, true: true, 0: false, false: false, '': false }));
const NOT_FINITE = new Map(Object.entries({ nan: 'NaN', inf: 'Infinity', '-inf': '-Infinity' }));

/** It takes bytes, because a document declares its own encoding. */
export const format: BinaryFormat = {
  input: 'bytes',
  batchSize: 32 * 1024,
  framer: wholeText,
  decoder(setup) {
    const type = rootType(setup);
    return (bytes, origin) => {
      const text = textOfXml(bytes);
      const [root, lines] = [emptyTree(setup.schema, type), new UnknownLines(text)];
      new XmlReader(text, lines).read(root);
      const value = toJson(root);
      return [{ origin, type, value, findUnknown: lines.finder(root, value) }];
    };
  },
};

class XmlReader {
  /** The messages still to fill. A list, so that depth costs no stack. */
  private readonly pending: [Tree, XmlElement][] = [];
  /** Where the element that is being read starts. */
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly lines: UnknownLines,
  ) {}

  read(root: Tree): void {
    this.pending.push([root, rootOf(this.text, root.settings.weigh)]);
    try {
      for (const [tree, element] of this.pending) this.message(tree, element);
    } catch (error) {
      throw error instanceof WireError ? new Fault(error.message, lineAt(this.text, this.offset)) : error;
    }
  }

  private message(tree: Tree, element: XmlElement): void {
    this.offset = element.start;
    const children = elementsIn(element);
    if (tree.type === UNKNOWN_MESSAGE) return children.forEach((child) => this.skip(tree, child));
    for (const name of attributesOf(element)) this.passOn(tree, `${name} (an attribute)`);
    const text = textIn(element);
    const isString = tree.type.name === 'google.protobuf.StringValue' && children.length === 0;
    if ((isString ? text !== '' : !BLANK.test(text)) && (children.length > 0 || !readShortForm(tree, text))) {
      tree.fail(`expected an element for each field, found the text ${describe(text.trim() || text)}`);
    }
    for (const child of children) {
      this.offset = child.start;
      const name = localName(child.name);
      const field = fieldNamed(tree.type, name);
      if (!field) {
        this.passOn(tree, name);
        this.skip(tree, child);
      } else if (isNil(child)) continue;
      else if (field.kind === 'message')
        this.pending.push([tree.add(field, tree.child(field.type, field)), child]);
      else this.scalar(tree, field, child);
    }
  }

  private scalar(tree: Tree, field: FieldType, element: XmlElement): void {
    const [inner] = elementsIn(element);
    if (inner) tree.fail(`expected text, found the element ${quote(inner.name)}`, field);
    for (const name of attributesOf(element)) this.passOn(tree, `${name} (an attribute of ${field.name})`);
    const value = tree.add(field, scalarOf(tree, field, textIn(element)));
    if (isUnknownValue(field, value)) this.lines.note(tree, { name: String(value), offset: this.offset });
  }

  private passOn(tree: Tree, name: string): void {
    tree.addUnknown(name);
    this.lines.note(tree, { name, offset: this.offset });
  }

  /** An unknown element is held to the limit of depth too. */
  private skip(tree: Tree, element: XmlElement): void {
    if (elementsIn(element).length > 0) this.pending.push([tree.child(UNKNOWN_MESSAGE), element]);
  }
}

/** Reads a well-known type that is written as in ProtoJSON, such as `1.5s`. False for other types. */
function readShortForm(tree: Tree, text: string): boolean {
  const { wellKnown } = tree.type;
  if (wellKnown === 'boxed') tree.add(tree.field(1), scalarOf(tree, tree.field(1), text));
  else if (wellKnown === 'Timestamp' || wellKnown === 'Duration' || wellKnown === 'FieldMask') {
    STRING_FORMS[wellKnown].read(tree, text.trim());
  } else return false;
  return true;
}

function scalarOf(tree: Tree, field: FieldType, text: string): Scalar {
  return scalarFromJson(tree, field, field.kind === 'string' ? text : asJson(field, text.trim()));
}

function asJson({ kind }: FieldType, text: string): unknown {
  if (kind === 'bytes') return text.replace(/\s/g, '');
  if (kind === 'bool') return BOOLS.get(text.toLowerCase()) ?? text;
  if (kind === 'enum') return /^[+-]?\d+$/.test(text) ? Number(text) : text;
  // XML Schema and PHP spell numbers in a few ways that JSON does not: +1, 007, .5, 5. and INF.
  const plain = text.replace(/^\+(?!-)/, '').replace(/^(-?)0+(?=\d)/, '$1');
  return (
    NOT_FINITE.get(plain.toLowerCase()) ??
    plain.replace(/(?<=^-?)\.(?=\d)/, '0.').replace(/(?<=^-?\d+)\.(?=e|$)/i, '')
  );
}

function elementsIn({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement);
}

function textIn({ children }: XmlElement): string {
  return children.map((child) => (child instanceof XmlText ? child.text : '')).join('');
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Those that may hold data. `xmlns` and names with a prefix, such as `xsi:schemaLocation`, are XML's own business. */
function attributesOf({ attributes }: XmlElement): string[] {
  return Object.keys(attributes).filter((name) => name !== 'xmlns' && !name.includes(':'));
}

function isNil({ attributes }: XmlElement): boolean {
  return Object.entries(attributes).some(
    ([name, value]) => name.endsWith(':nil') && (value === 'true' || value === '1'),
  );
}
