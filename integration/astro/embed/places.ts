import { readFileSync } from 'node:fs';
import type { Place } from '../../base/diagnostics.ts';
import { kindOf } from '../../base/project.ts';
import { countNewlines } from '../../base/text.ts';
import { asText, asValues, memoize } from '../../base/values.ts';
import type { Use } from './use.ts';

interface WrittenTag {
  name: string;
  text: string;
  line: number;
}

/** Code samples are matched so that they are passed over. */
const TAG = /^ *```[^]*?(?:^ *```|(?![^]))|`[^`\n]*`|<([A-Z]\w*)[^<]{0,2000}/gm;

function tagsIn(file: string): WrittenTag[] {
  const source = kindOf(file) === 'file' ? readFileSync(file, 'utf8') : '';
  const tags: WrittenTag[] = [];
  let [line, offset] = [1, 0];
  const pattern = new RegExp(TAG);
  for (let match; (match = pattern.exec(source));) {
    const [rest, name] = match;
    if (!name) continue;
    const text = rest.slice(0, rest.indexOf('/>') + 1 || undefined);
    line += countNewlines(source, offset, (offset = match.index));
    tags.push({ name, text, line });
    pattern.lastIndex = offset + text.length;
  }
  return tags;
}

/** Compiled pages keep no lines, so a use is traced to the tag that spells out most of its props. */
export class Places {
  readonly #root: string;
  readonly #tags = new Map<string, WrittenTag[]>();

  constructor(root: string) {
    this.#root = root;
  }

  of({ name, params, file = this.#root }: Use): Place {
    const props = Object.entries({ ...params, ...asValues(params.params) });
    const clues = props.flatMap(([key, value]) => [key, ...['""', "''", '{}'].map(([a, b]) => a + asText(value) + b)]);
    let best = { line: undefined as number | undefined, score: -1 };
    for (const tag of memoize(this.#tags, file, () => tagsIn(file))) {
      const score = tag.name === name ? clues.filter((clue) => tag.text.includes(clue)).length : -1;
      if (score > best.score) best = { line: tag.line, score };
    }
    return { file, line: best.line };
  }
}
