import type { Report } from '../diagnostics.ts';
import { countNewlines } from '../text.ts';
import type { Values } from '../values.ts';
import { readYaml } from './yaml.ts';

export interface FrontMatter {
  values: Values;
  /** The line of each top-level key, for messages. */
  lines: Map<string, number>;
  /** What follows the dashes of the closing line: the first slide's properties. */
  closing: string;
  body: string;
  /** The line of the file on which `body` starts. */
  bodyLine: number;
}

/** Splits a deck or a layout into its front matter and its body. */
export function readFrontMatter(text: string, file: string, report: Report): FrontMatter {
  const match = /^---[ \t]*\n((?:.*\n)*?)---+(.*)\n?/.exec(text);
  if (!match || !/^\w+ *:/m.test(match[1] ?? '')) {
    return { values: {}, lines: new Map(), closing: '', body: text, bodyLine: 1 };
  }
  const [whole, yaml = '', closing = ''] = match;
  return {
    values: readYaml(yaml, { file, line: 2 }, report),
    lines: new Map(yaml.split('\n').map((line, index) => [line.split(':')[0]?.trimEnd() ?? '', index + 2])),
    closing: closing.trim(),
    body: text.slice(whole.length),
    bodyLine: countNewlines(whole) + 1,
  };
}
