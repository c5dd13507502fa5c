import * as t from '@babel/types';

/** Plain data, which `data` turns into an expression. */
export type Data = string | number | boolean | null | readonly Data[] | DataObject;

export type DataObject = { readonly [key: string]: Data | undefined };

export interface Modifiers {
  readonly optional?: boolean;
  readonly readonly?: boolean;
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

// The commonest nodes are written out: Babel's builders validate, which takes as long as printing does.
export function key(name: string): t.Identifier | t.StringLiteral {
  return isIdentifier(name) ? { type: 'Identifier', name } : { type: 'StringLiteral', value: name };
}

/** Has the printer keep a node on one line. Prettier then breaks it only if it is too long. */
export function inline<Node extends t.Node>(node: Node): Node {
  return Object.assign(node, { _compact: true });
}

/** `Name`, `module.Name` or `Name<Argument>`. */
export function reference(name: string, ...parameters: t.TSType[]): t.TSTypeReference {
  const typeParameters = parameters.length > 0 ? t.tsTypeParameterInstantiation(parameters) : null;
  return { type: 'TSTypeReference', typeName: entity(name), typeParameters };
}

export function typeOf(name: string): t.TSTypeQuery {
  return t.tsTypeQuery(entity(name));
}

function entity(name: string): t.TSEntityName {
  const dot = name.lastIndexOf('.');
  const right: t.Identifier = { type: 'Identifier', name: name.slice(dot + 1) };
  return dot < 0 ? right : { type: 'TSQualifiedName', left: entity(name.slice(0, dot)), right };
}

export function operator(name: 'keyof' | 'readonly', type: t.TSType): t.TSTypeOperator {
  return t.tsTypeOperator(type, name);
}

export function literal(value: string | number): t.TSLiteralType {
  return {
    type: 'TSLiteralType',
    literal: typeof value === 'string' ? { type: 'StringLiteral', value } : number(value),
  };
}

export function number(value: number): t.NumericLiteral | t.UnaryExpression {
  return value < 0 ? t.unaryExpression('-', t.numericLiteral(-value)) : { type: 'NumericLiteral', value };
}

export function union(types: readonly t.TSType[]): t.TSType {
  const arms = types.flatMap((type) => (type.type === 'TSUnionType' ? type.types : [type]));
  return arms.length > 1 ? t.tsUnionType(arms) : (arms[0] ?? t.tsNeverKeyword());
}

export function intersection(types: readonly t.TSType[]): t.TSType {
  const parts = types.flatMap((type) => (type.type === 'TSIntersectionType' ? type.types : [type]));
  return parts.length > 1 ? t.tsIntersectionType(parts) : (parts[0] ?? t.tsUnknownKeyword());
}

export function list(item: t.TSType, { readonly }: Modifiers = {}): t.TSType {
  return readonly ? operator('readonly', t.tsArrayType(item)) : t.tsArrayType(item);
}

function annotation(typeAnnotation: t.TSType): t.TSTypeAnnotation {
  return { type: 'TSTypeAnnotation', typeAnnotation };
}

export function property(
  name: string,
  type: t.TSType,
  { optional, readonly }: Modifiers = {},
): t.TSPropertySignature {
  return {
    type: 'TSPropertySignature',
    key: key(name),
    typeAnnotation: annotation(type),
    optional,
    readonly,
  };
}

/** `[key: string]: Value`. `Record` could be the name of a message. */
export function anyKey(value: t.TSType, { readonly }: Modifiers = {}): t.TSIndexSignature {
  return { ...t.tsIndexSignature([typed('key', t.tsStringKeyword())], t.tsTypeAnnotation(value)), readonly };
}

/** An object type on one line. */
export function inlineObject(...members: t.TSTypeElement[]): t.TSTypeLiteral {
  return inline(t.tsTypeLiteral(members));
}

/** The type `{}`, in words that linters do not take for a mistake. */
export function noProperties(): t.TSType {
  return inline(t.tsMappedType(t.tsTypeParameter(t.tsNeverKeyword(), null, 'Key'), t.tsNeverKeyword()));
}

/** A parameter or a variable with its type. */
export function typed(name: string, type: t.TSType | undefined): t.Identifier {
  return { type: 'Identifier', name, typeAnnotation: type && annotation(type) };
}

export function optional(name: string, type: t.TSType): t.Identifier {
  return { ...typed(name, type), optional: true };
}

export function functionType(
  parameters: t.Identifier[],
  result: t.TSType,
  generics?: t.TSTypeParameterDeclaration,
): t.TSFunctionType {
  return t.tsFunctionType(generics, parameters, t.tsTypeAnnotation(result));
}

export function typeParameters(...parameters: (string | t.TSTypeParameter)[]): t.TSTypeParameterDeclaration {
  return t.tsTypeParameterDeclaration(
    parameters.map((each) => (typeof each === 'string' ? t.tsTypeParameter(null, null, each) : each)),
  );
}

export function exportType(
  name: string,
  type: t.TSType,
  parameters?: t.TSTypeParameterDeclaration,
): t.Statement {
  return t.exportNamedDeclaration(t.tsTypeAliasDeclaration(t.identifier(name), parameters, type));
}

export function exportInterface(
  name: string,
  members: t.TSTypeElement[],
  parameters?: t.TSTypeParameterDeclaration,
): t.Statement {
  return t.exportNamedDeclaration(
    t.tsInterfaceDeclaration(t.identifier(name), parameters, null, t.tsInterfaceBody(members)),
  );
}

export function exportExtending(name: string, base: string, members: t.TSTypeElement[]): t.Statement {
  // Linters refuse an interface with no members.
  if (members.length === 0) return exportType(name, reference(base));
  const bases = [t.tsExpressionWithTypeArguments(t.identifier(base))];
  return t.exportNamedDeclaration(
    t.tsInterfaceDeclaration(t.identifier(name), null, bases, t.tsInterfaceBody(members)),
  );
}

export function exportConst(name: string, value: t.Expression, type?: t.TSType): t.Statement {
  return t.exportNamedDeclaration(
    t.variableDeclaration('const', [t.variableDeclarator(typed(name, type), value)]),
  );
}

export function constant(name: string, value: t.Expression, type?: t.TSType): t.Statement {
  return t.variableDeclaration('const', [
    t.variableDeclarator(type ? typed(name, type) : t.identifier(name), value),
  ]);
}

/** `{ a, b }`. */
export function shorthand(...names: string[]): t.Expression {
  return inline(
    t.objectExpression(names.map((name) => t.objectProperty(key(name), t.identifier(name), false, true))),
  );
}

/** A function that passes its parameters on to another, after a variable of its module. */
export function exportForward(
  name: string,
  { typeParameters, parameters, typeAnnotation }: t.TSFunctionType,
  callee: string,
  first: string,
): t.Statement {
  const names = [first, ...(parameters as t.Identifier[]).map((each) => each.name)];
  const call = t.callExpression(
    t.identifier(callee),
    names.map((each) => t.identifier(each)),
  );
  const body = t.blockStatement([t.returnStatement(call)]);
  const declaration = t.functionDeclaration(t.identifier(name), parameters, body);
  return t.exportNamedDeclaration({ ...declaration, typeParameters, returnType: typeAnnotation });
}

/** Imports names. One that starts with `type ` is a type. Nothing, if there are none. */
export function importNames(names: readonly string[], source: string): t.Statement[] {
  const onlyTypes = names.every((name) => name.startsWith('type '));
  const specifiers = names.map((name): t.ImportSpecifier => {
    const id = t.identifier(name.replace(/^type /, ''));
    return { ...t.importSpecifier(id, id), importKind: id.name !== name && !onlyTypes ? 'type' : null };
  });
  const declaration = t.importDeclaration(specifiers, t.stringLiteral(source));
  return names.length === 0 ? [] : [{ ...declaration, importKind: onlyTypes ? 'type' : null }];
}

/** Re-exports names, which are marked as for `importNames`. */
export function exportNames(names: readonly string[], source: string): t.Statement {
  const specifiers = names.map((name): t.ExportSpecifier => {
    const id = t.identifier(name.replace(/^type /, ''));
    return { ...t.exportSpecifier(id, id), exportKind: id.name === name ? 'value' : 'type' };
  });
  return t.exportNamedDeclaration(null, specifiers, t.stringLiteral(source));
}

/** `import type * as name`, so that no name from the schema can hide a global one. */
export function importTypesAs(name: string, source: string): t.Statement {
  const declaration = t.importDeclaration(
    [t.importNamespaceSpecifier(t.identifier(name))],
    t.stringLiteral(source),
  );
  return { ...declaration, importKind: 'type' };
}

/** A call that a bundler may drop when its result is unused. */
export function pureCall(callee: string, ...parameters: t.Expression[]): t.Expression {
  return t.addComment(t.callExpression(t.identifier(callee), parameters), 'leading', ' @__PURE__ ');
}

export function asConst(value: t.Expression): t.Expression {
  return t.tsAsExpression(value, reference('const'));
}

/** Written plainly, `__proto__` would set the object's prototype. */
export function entry(name: string, value: t.Expression): t.ObjectProperty {
  const computed = name === '__proto__';
  return {
    type: 'ObjectProperty',
    key: computed ? t.stringLiteral(name) : key(name),
    value,
    computed,
    shorthand: false,
  };
}

/** The expression for some data. Its first `levels` have an entry to a line, and the rest are inline. */
export function data(value: Data, levels = Infinity): t.Expression {
  if (typeof value === 'number') return number(value);
  if (typeof value === 'string') return { type: 'StringLiteral', value };
  if (typeof value === 'boolean') return { type: 'BooleanLiteral', value };
  if (value === null) return t.nullLiteral();
  const node: t.Expression = isList(value)
    ? { type: 'ArrayExpression', elements: value.map((item) => data(item, levels - 1)) }
    : { type: 'ObjectExpression', properties: entries(value, levels - 1) };
  return levels > 0 ? node : inline(node);
}

function entries(object: DataObject, levels: number): t.ObjectProperty[] {
  const properties: t.ObjectProperty[] = [];
  for (const name of Object.keys(object)) {
    const value = object[name];
    if (value !== undefined) properties.push(entry(name, keepingLiterals(name, data(value, levels))));
  }
  return properties;
}

/** Under a key such as `constructor` the compiler expects what every object has there, and widens literals. */
function keepingLiterals(name: string, value: t.Expression): t.Expression {
  return value.type === 'ObjectExpression' && name in Object.prototype ? asConst(value) : value;
}

function isList(value: Data): value is readonly Data[] {
  return Array.isArray(value);
}

export function keyOf(member: t.TSTypeElement): string | undefined {
  if (member.type !== 'TSPropertySignature') return undefined;
  return member.key.type === 'Identifier' ? member.key.name : (member.key as t.StringLiteral).value;
}
