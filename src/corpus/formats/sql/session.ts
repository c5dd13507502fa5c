/** A condition is unknown when it depends on the database or on how psql was called. */
const [FALSE, UNKNOWN, TRUE] = [0, 0.5, 1];

/** The branch of an `\if` that the script is in. */
interface Branch {
  /** Whether it is chosen, once its `\if` is reached. */
  readonly chosen: number;
  /** Whether it or a branch before it is chosen. */
  readonly settled: number;
  /** Whether psql runs it. */
  readonly runs: number;
  readonly outer: Branch | undefined;
}

/** What decides how psql reads the rest of a script. Readonly, because a scan may have to start again. */
export interface Session {
  readonly branch?: Branch;
  /** The variables that `\set` has made true or false. */
  readonly conditions?: ReadonlyMap<string, number>;
  /** Set while `standard_conforming_strings` is off. */
  readonly escapes?: 'session' | 'transaction';
  readonly hasQuit?: boolean;
}

const TRUE_WORD = /^(?:t(?:r(?:ue?)?)?|y(?:es?)?|on|1)$/i;
const MAY_SET_VARIABLES = /^(?:gset|unset|prompt|getenv|i|ir|include|include_relative)$/;
const MOST_CONDITIONS = 1000;
const SETS_STRINGS =
  /^set\s+(?:(local)\s+|session\s+)?"?standard_conforming_strings"?\s*(?:=|to)\s*['"]?(\w+)/i;
const RESETS_STRINGS = /^(?:reset\s+(?:"?standard_conforming_strings|all)|discard\s+all)\b/i;
const ENDS_TRANSACTION = /^(?:commit|end|abort|rollback(?!\s+to))\b/i;
// Bit strings and Unicode strings have rules of their own.
const OTHER_STRING = /(?<![\w$\x80-\xff])(?:[bx]|u&)$/i;

export function isSkipping({ branch }: Session): boolean {
  return branch?.runs === FALSE;
}

/** Whether a command went into or out of a branch that may or may not be chosen. */
export function hangsOnUnknown(before: Session, after: Session): boolean {
  const [from, to] = [before.branch, after.branch];
  if (from === to) return false;
  return (from?.chosen === UNKNOWN && to?.outer !== from) || (to?.chosen === UNKNOWN && from?.outer !== to);
}

/** Whether a backslash is an escape in the string whose quote is at `at`. */
export function takesEscapes(text: string, at: number, { escapes }: Session): boolean {
  return escapes !== undefined && !OTHER_STRING.test(text.slice(Math.max(0, at - 3), at));
}

export function afterCommand(session: Session, name: string, args: string): Session {
  const { branch } = session;
  const enter = (outer: Branch | undefined, settled: number, condition: number): Session => {
    const chosen = Math.min(condition, TRUE - settled);
    const runs = Math.min(chosen, outer?.runs ?? TRUE);
    return { ...session, branch: { chosen, settled: Math.max(settled, condition), runs, outer } };
  };
  if (name === 'if') return enter(branch, FALSE, conditionOf(args, session));
  if (name === 'elif' && branch) return enter(branch.outer, branch.settled, conditionOf(args, session));
  if (name === 'else' && branch) return enter(branch.outer, branch.settled, TRUE);
  if (name === 'endif') return { ...session, branch: branch?.outer };
  if (isSkipping(session)) return session;

  const isSure = (branch?.runs ?? TRUE) === TRUE;
  if (name === 'q' || name === 'quit') return { ...session, hasQuit: isSure };
  if (name === 'c' || name === 'connect') return { ...session, escapes: undefined };
  if (MAY_SET_VARIABLES.test(name)) return { ...session, conditions: undefined };
  if (name !== 'set') return session;
  const [variable = ''] = args.split(/\s/, 1);
  const condition = isSure ? conditionOf(args.slice(variable.length).trim(), session) : UNKNOWN;
  const known = (session.conditions?.size ?? 0) < MOST_CONDITIONS ? session.conditions : undefined;
  return { ...session, conditions: new Map(known).set(variable, condition) };
}

/** `head` is the start of the statement. */
export function afterStatement(session: Session, head: string): Session {
  const setting = SETS_STRINGS.exec(head);
  if (setting) {
    const [, local, value = ''] = setting;
    const isStandard = TRUE_WORD.test(value) || /^default$/i.test(value);
    return { ...session, escapes: isStandard ? undefined : local ? 'transaction' : 'session' };
  }
  if (session.escapes === undefined) return session;
  const isOver =
    RESETS_STRINGS.test(head) || (session.escapes === 'transaction' && ENDS_TRANSACTION.test(head));
  return isOver ? { ...session, escapes: undefined } : session;
}

/** psql takes what is not a boolean for false. */
function conditionOf(args: string, { conditions }: Session): number {
  if (/[:`]/.test(args))
    return (args.startsWith(':') ? conditions?.get(args.slice(1)) : undefined) ?? UNKNOWN;
  return TRUE_WORD.test(args.replaceAll("'", '')) ? TRUE : FALSE;
}
