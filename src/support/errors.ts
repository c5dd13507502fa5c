/** A mistake of the user's. Its message names the place and the cause, and needs no stack trace. */
export abstract class ProtonarrowError extends Error {}

/** A schema, corpus or profile cannot be used. Exit code 1. */
export class InputError extends ProtonarrowError {
  override readonly name = 'InputError';
}

/** The call or the config is wrong. Exit code 2. */
export class UsageError extends ProtonarrowError {
  override readonly name = 'UsageError';
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file is in the way',
  ELOOP: 'its symbolic links form a loop',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

/** The `code` of a Node.js error. */
export function codeOf(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}

/** Whatever was thrown, in plain words. */
export function causeOf(error: unknown): string {
  const message = typeof error === 'object' && error !== null && 'message' in error ? error.message : error;
  return SYSTEM_CAUSES[codeOf(error) ?? ''] ?? String(message);
}
