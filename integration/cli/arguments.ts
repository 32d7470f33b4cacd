import { parseArgs } from 'node:util';
import { suggestion } from '../base/text.ts';
import { own } from '../base/values.ts';
import type { Arguments, Command, Flag } from './commands.ts';
import { UsageFailure } from '../base/failure.ts';

const takesValue = ({ value, choices }: Flag): boolean => Boolean(value ?? choices);

function checkValue(written: string, flag: Flag, value: string | undefined, isGlued: boolean): string {
  if (!takesValue(flag)) {
    if (value === undefined) return '';
    throw new UsageFailure(`${written} takes no value.`, `Write it alone: ${written}`);
  }
  const hint = `Write it like this: ${written} ${flag.value ?? flag.choices?.join('|')}`;
  if (!value || (!isGlued && value.startsWith('-'))) throw new UsageFailure(`${written} needs a value.`, hint);
  if (!flag.choices) return value;
  if (flag.choices.includes(value.toLowerCase())) return value.toLowerCase();
  throw new UsageFailure(`${written} cannot be "${value}".`, hint);
}

/** Reads what follows a command's name. */
export function readArguments(name: string, { flags, operands }: Command, args: string[]): Arguments {
  const options = Object.fromEntries(
    Object.entries(flags).map(([flag, about]) => [flag, { type: takesValue(about) ? 'string' : 'boolean' } as const]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });
  const read: Arguments = { flags: {}, operands: positionals };
  const seeHelp = `See "lectern ${name} --help".`;
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const flag = own(flags, token.name) as Flag | undefined;
    if (!flag) {
      const written = args[token.index]?.replace(/=.*/s, '') ?? '';
      const near = suggestion(written.replace(/^-+/, ''), Object.keys(flags)).replace('"', '"--');
      throw new UsageFailure(`"lectern ${name}" has no option ${written}.`, near + seeHelp);
    }
    read.flags[token.name] = checkValue(token.rawName, flag, token.value, Boolean(token.inlineValue));
  }
  if (!operands && positionals.length)
    throw new UsageFailure(`"lectern ${name}" takes no "${positionals[0]}".`, seeHelp);
  return read;
}
