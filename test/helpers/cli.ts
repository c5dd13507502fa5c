import { Readable } from 'node:stream';
import { main } from '../../src/cli/main.js';

interface RunOptions {
  cwd?: string;
  stdin?: string | Uint8Array;
  isTTY?: boolean;
  env?: Record<string, string>;
  signal?: AbortSignal;
  onStderr?: (text: string) => void;
}

/** Runs the command line in this process. */
export async function cli(args: readonly string[], options: RunOptions = {}) {
  const { cwd, stdin = '', isTTY, env = {}, signal, onStderr } = options;
  const out: Buffer[] = [];
  let stderr = '';
  const before = process.cwd();
  if (cwd) process.chdir(cwd);
  try {
    const code = await main(args, {
      stdin: Readable.from([Buffer.from(stdin)]),
      stdout: { isTTY, write: (chunk) => out.push(Buffer.from(chunk)) },
      stderr: { isTTY, write: (chunk) => ((stderr += chunk), onStderr?.(String(chunk))) },
      env,
      signal,
    });
    return { code, stdout: Buffer.concat(out).toString(), bytes: Buffer.concat(out), stderr };
  } finally {
    process.chdir(before);
  }
}
