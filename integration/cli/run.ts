import { formatDiagnostic, messageOf, Problem } from '../base/diagnostics.ts';
import { suggestion } from '../base/text.ts';
import { own } from '../base/values.ts';
import { readArguments } from './arguments.ts';
import { COMMANDS, type Command } from './commands.ts';
import { Failure, UsageFailure } from '../base/failure.ts';
import { commandHelp, generalHelp } from './help.ts';
import { MANIFEST } from '../base/manifest.ts';

const isHelp = (word: string): boolean => word === '--help' || word === '-h';
const isVersion = (word: string): boolean => word === '--version' || word === '-v';

function print(text: string): number {
  console.log(text);
  return 0;
}

async function dispatch([name = '--help', ...args]: string[]): Promise<number> {
  if (name === 'help') return dispatch([...args.slice(0, 1), '--help']);
  if (isHelp(name)) return print(generalHelp());
  if (isVersion(name)) return print(MANIFEST.version);
  const command = own(COMMANDS, name) as Command | undefined;
  if (!command) {
    const isFlag = name.startsWith('-');
    const near = /^(dev|build|preview)$/.test(name)
      ? `That is "astro ${name}". `
      : suggestion(name, isFlag ? ['--help', '--version'] : Object.keys(COMMANDS));
    throw new UsageFailure(
      isFlag ? `There is no option ${name} before a command.` : `There is no command "${name}".`,
      `${near}The commands are ${Object.keys(COMMANDS).join(', ')}. See "lectern --help".`,
    );
  }
  if (args.some(isHelp)) return print(commandHelp(name, command));
  if (args.some(isVersion)) return print(MANIFEST.version);
  const written = readArguments(name, command, args);
  return (await command.load()).run(written);
}

/** Runs a command line. Resolves to the exit status: 1 for a failure or a finding, 2 for a line that cannot be read. */
export async function run(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    if (error instanceof Problem) console.error(formatDiagnostic(error.diagnostic, process.cwd()));
    else console.error(`lectern: ${messageOf(error)}${error instanceof Failure ? `\n  ${error.hint}` : ''}`);
    return error instanceof UsageFailure ? 2 : 1;
  }
}
