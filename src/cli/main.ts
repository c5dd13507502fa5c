import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command as Parser, CommanderError, Option } from 'commander';
import { DEFAULT_CONFIG } from '../library/settings/config.js';
import type { Setting } from '../library/settings/declared.js';
import { flagName, readFlag } from '../library/settings/flags.js';
import { ProtonarrowError, UsageError } from '../support/errors.js';
import { printable } from '../support/words.js';
import { COMMANDS, type Command } from './commands.js';
import { Terminal, type Io } from './terminal.js';

const ABOUT = 'TypeScript types for protobuf JSON, narrowed to the variants that real messages use.';
const EPILOGUE = `
${DEFAULT_CONFIG} can hold every setting. "protonarrow <command> --help" lists them.
Exit 0: fine. Exit 1: the input or the check failed. Exit 2: the call was wrong.`;

/** The command line. It gives the exit code, and throws only if we are at fault. */
export async function main(args: readonly string[], io: Io): Promise<number> {
  let exitCode = 0;
  const program = new Parser('protonarrow')
    .description(ABOUT)
    .version(version())
    .exitOverride()
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(printable(text)),
    })
    .addHelpText(
      'after',
      examples(COMMANDS.slice(0, 3).flatMap((each) => each.examples.slice(0, 1))) + `\n${EPILOGUE}`,
    );
  for (const command of COMMANDS) declare(program, command, io, (code) => (exitCode = code));

  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof ProtonarrowError)) throw error;
    new Terminal(io).error(error.message);
    return error instanceof UsageError ? 2 : 1;
  }
}

function declare(program: Parser, command: Command, io: Io, onExit: (code: number) => void): void {
  const parser = program
    .command(command.usage)
    .description(command.summary)
    .addHelpText('after', examples(command.examples));
  const flags: Record<string, unknown> = {};
  parser.option(
    '--config <file>',
    command.defaults
      ? `The config to write. Default: ${DEFAULT_CONFIG}.`
      : `The config. Default: ${DEFAULT_CONFIG}, if it is there.`,
  );
  for (const [heading, settings] of Object.entries(command.groups)) {
    parser.optionsGroup(`${heading}:`);
    for (const [name, setting] of Object.entries(settings))
      addFlag(parser, setting, (next) => (flags[name] = next(flags[name])));
  }
  parser.action(async () => {
    const [{ Call }, { run }] = await Promise.all([import('./call.js'), command.load()]);
    const { config } = parser.opts<{ config?: string }>();
    onExit(
      await run(new Call({ args: parser.args, flags, configFile: config, defaults: command.defaults, io })),
    );
  });
}

function addFlag(
  parser: Parser,
  setting: Setting,
  update: (next: (before: unknown) => unknown) => void,
): void {
  const name = flagName(setting);
  if (name === undefined || setting.flag === undefined) return;
  const { choices } = setting.kind;
  const option = new Option(setting.flag, choices ? `${setting.help} [${choices.join(', ')}]` : setting.help);
  parser.addOption(option);
  if (option.required) {
    parser.on(`option:${name}`, (text: string) =>
      update((before) => readFlag(setting, text, before, `--${name}`)),
    );
    return;
  }
  // Each switch has its opposite, or a flag could not win over the config.
  const opposite = option.negate ? name.slice('no-'.length) : `no-${name}`;
  parser.addOption(new Option(`--${opposite}`).hideHelp());
  parser.on(`option:${name}`, () => update(() => !option.negate));
  parser.on(`option:${opposite}`, () => update(() => option.negate));
}

function examples(lines: readonly string[]): string {
  return ['\nExamples:', ...lines.map((line) => `  protonarrow ${line}`)].join('\n');
}

function version(): string {
  return (
    JSON.parse(readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8')) as { version: string }
  ).version;
}
