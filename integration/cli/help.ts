import { COMMANDS, type Command } from './commands.ts';

const HELP_ROW = ['-h, --help', 'Show this help'];

function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([name = '']) => name.length));
  return rows.map(([name = '', about]) => `  ${name.padEnd(width)}  ${about}`).join('\n');
}

export function generalHelp(): string {
  const commands = Object.entries(COMMANDS).map(([name, { operands, summary }]) => [`${name} ${operands}`, summary]);
  return [
    'Usage: lectern COMMAND [options]',
    `Commands:\n${table(commands)}`,
    `Options:\n${table([HELP_ROW, ['-v, --version', 'Show the version']])}`,
    'Run it in your Astro project. "lectern COMMAND --help" lists the options of a command.',
  ].join('\n\n');
}

export function commandHelp(name: string, { operands, summary, details, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { value, choices, about }]) => [
    `--${flag} ${value ?? choices?.join('|') ?? ''}`,
    about,
  ]);
  const usage = ['lectern', name, operands, rows.length ? '[options]' : ''].filter(Boolean).join(' ');
  return [`Usage: ${usage}`, `${summary}.\n${details}`, `Options:\n${table([...rows, HELP_ROW])}`].join('\n\n');
}
