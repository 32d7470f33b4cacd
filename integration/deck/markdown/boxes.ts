import type { Token } from 'markdown-it';
import { closingIndex, makeToken, propertiesOf, setAttributes, placeOf } from '../source/tokens.ts';
import { BOX_WORDS, NUMBERED_WORDS, type NumberedKind } from '../source/words.ts';
import { asText, own } from '../../base/values.ts';
import type { Word } from '../source/words/index.ts';

/** The class of each numbered statement, by the prefix of its label. */
const NUMBERED = new Map(
  Object.entries({
    thm: 'theorem',
    lem: 'lemma',
    cor: 'corollary',
    prp: 'proposition',
    cnj: 'conjecture',
    def: 'definition',
    exm: 'example',
    exr: 'exercise',
  }),
);
const STATEMENTS = new Set([...NUMBERED.values(), 'proof', 'remark', 'solution']);

/** The last number given to each kind of statement in a deck. */
export type Counters = Map<string, number>;

const wordFor = (name: string): string => asText(own(BOX_WORDS, name)) || name.charAt(0).toUpperCase() + name.slice(1);

function titleTokens(content: string, box: Token): Token[] {
  return [
    makeToken('title_open', 'p', 1, { block: true, attrs: [['class', 'box-title']] }),
    makeToken('inline', '', 0, { content, children: [], place: placeOf(box) }),
    makeToken('title_close', 'p', -1, { block: true }),
  ];
}

/** The title of a theorem or a callout, given the name that the author wrote. Other divs have none. */
function boxTitle(box: Token, counters: Counters, word: Word): ((name: string) => string) | undefined {
  const { id, classes } = propertiesOf(box);
  const callout = classes.find((name) => name.startsWith('callout-'))?.slice('callout-'.length);
  if (callout) {
    classes.unshift('callout');
    return (name) => name || word(wordFor(callout));
  }
  const kind = classes.find((name) => STATEMENTS.has(name)) ?? NUMBERED.get(id?.split('-')[0] ?? '');
  if (!kind) return undefined;
  classes.unshift('statement', ...(classes.includes(kind) ? [] : [kind]));
  const prefix = [...NUMBERED].find(([, name]) => name === kind)?.[0] as NumberedKind | undefined;
  const number = prefix && !classes.includes('unnumbered') ? (counters.get(kind) ?? 0) + 1 : undefined;
  if (number) {
    counters.set(kind, number);
    // For cross-references.
    box.meta = { ...box.meta, statement: { kind: prefix, number } };
  }
  const label = `**${word(prefix ? NUMBERED_WORDS[prefix] : wordFor(kind))}${number ? ` ${number}` : ''}**`;
  return (name) => (name ? `${label} (${name})` : label);
}

/** Each heading at the level of the first opens a `.tab`, as each block does in the `tabs` layout. */
function planTabs(tokens: Token[], start: number, before: Map<Token, Token[]>): void {
  const end = closingIndex(tokens, start);
  const level = (tokens[start]?.level ?? 0) + 1;
  const headings = tokens.slice(start, end).filter((token) => token.type === 'heading_open' && token.level === level);
  const close = makeToken('div_close', 'div', -1, { block: true });
  headings
    .filter(({ tag }) => tag === headings[0]?.tag)
    .forEach((heading, index) => {
      const open = makeToken('div_open', 'div', 1, { block: true, attrs: [['class', 'tab']] });
      before.set(heading, index ? [close, open] : [open]);
    });
  if (headings.length) before.set(tokens[end] as Token, [close]);
}

/** Writes the attributes of fenced divs, and builds theorems, callouts and tab sets from those of the right class. */
export function buildBoxes(tokens: Token[], counters: Counters, word: Word): Token[] {
  const built: Token[] = [];
  const before = new Map<Token, Token[]>();
  for (let index = 0, token; (token = tokens[index]); index++) {
    built.push(...(before.get(token) ?? []), token);
    if (token.type !== 'div_open') continue;
    const properties = propertiesOf(token);
    if (properties.classes.includes('panel-tabset')) {
      properties.classes.push('tabs');
      planTabs(tokens, index, before);
    }
    const title = boxTitle(token, counters, word);
    const { title: written, name, ...values } = properties.values;
    setAttributes(token, title ? { ...properties, values } : properties);
    if (!title) continue;
    let given = asText(written ?? name ?? properties.name);
    if (!given && tokens[index + 1]?.type === 'heading_open') {
      given = tokens[index + 2]?.content ?? '';
      index += 3;
    }
    built.push(...titleTokens(title(given), token));
  }
  return built;
}
