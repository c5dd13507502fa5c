/** Where the walk is, and how to change the tree there. `Node` is what may be put in. */
interface Cursor<Messages, Wrappers, Node> {
  /** The nearest message around it that is not a wrapper. */
  readonly parent: AnyVisit<Messages, Wrappers> | undefined;
  /** The field of `parent` that leads here. */
  readonly field: string | undefined;
  /** Its place in that field, if that is a list or a map. */
  readonly key: number | string | undefined;
  /** The key under which a wrapper holds it, or its full name if it is the payload of an `Any`. */
  readonly variant: string | undefined;
  /** From the root, such as `items[0].price`. */
  readonly path: string;
  /** In `enter`: leaves out all that this message holds. Its `leave` is still called. */
  readonly skip: () => void;
  /** Ends the walk. Nothing more is called. */
  readonly stop: () => void;
  /** Puts a node in its place. The walk visits nothing that an edit brings, but goes on with what it keeps. */
  readonly replace: (node: Node) => void;
  /** Takes it out, with its wrapper. A list or a map that is left empty goes too. */
  readonly remove: () => void;
  /** Adds nodes in front of it in its list. */
  readonly insertBefore: (...nodes: Node[]) => void;
  /** Adds nodes behind it in its list. */
  readonly insertAfter: (...nodes: Node[]) => void;
}

/** A message, and where the walk met it. An edit takes another of its type, or the wrapper around it. */
export interface VisitOf<Messages, Wrappers, Name extends keyof Messages> extends Cursor<
  Messages,
  Wrappers,
  Messages[Name] | Wrappers
> {
  readonly typeName: Name;
  readonly node: Messages[Name];
}

/** A wrapped node that stands where any other of its family could. */
export interface FamilyVisit<Messages, Wrappers, Family> extends Cursor<Messages, Wrappers, Family> {
  readonly typeName: keyof Messages;
  readonly node: Family;
}

export type AnyVisit<Messages, Wrappers> = {
  [Name in keyof Messages]: VisitOf<Messages, Wrappers, Name>;
}[keyof Messages];

type Callback<Node, Visit> = (node: Node, visit: Visit) => void;

type Hooks<Node, Visit> =
  Callback<Node, Visit> | { readonly enter?: Callback<Node, Visit>; readonly leave?: Callback<Node, Visit> };

/** The compiler finds `constructor` and its like on every object. */
type Inherited<Name> = Name extends keyof typeof Object.prototype ? (typeof Object.prototype)[Name] : never;

export type VisitorOf<Messages, Wrappers, Families> = {
  readonly [Name in keyof Messages | keyof Families | '*']?:
    | (Name extends keyof Messages
        ? Hooks<Messages[Name], VisitOf<Messages, Wrappers, Name>>
        : Name extends keyof Families
          ? Hooks<Families[Name], FamilyVisit<Messages, Wrappers, Families[Name]>>
          : Hooks<Messages[keyof Messages], AnyVisit<Messages, Wrappers>>)
    | Inherited<Name>;
};

export type Walk<Types, Visitor> = <Name extends keyof Types & string>(
  typeName: Name,
  value: Types[Name] | readonly Types[Name][] | undefined,
  visitor: Visitor,
) => void;
