import { parseSync, Visitor } from 'vite';
import type { AssetStore } from '../../deck/assets/store.ts';
import { memoize } from '../../base/values.ts';

const PAGE_WITH_SCRIPT = /<script\b[^]*<\\?\/html>/;

/** By the name of a script, which changes with its content. */
const known = new Map<string, string[]>();

function pagesIn(name: string, code: string): string[] {
  if (!/<\\?\/html>/.test(code)) return [];
  const texts: unknown[] = [];
  new Visitor({
    Literal: ({ value }) => void texts.push(value),
    TemplateElement: ({ value }) => void texts.push(value.cooked),
  }).visit(parseSync(name, code).program);
  return texts.filter(
    (text): text is string => typeof text === 'string' && text.includes('</html>') && PAGE_WITH_SCRIPT.test(text),
  );
}

/** The whole pages that scripts hold as text, as reveal.js does its speaker view. Their windows get the opener's policy. */
export function writtenPages(assets: AssetStore): string[] {
  const read = (name: string): string => Buffer.from(assets.get(name)?.() ?? '').toString();
  return assets.names
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => memoize(known, name, () => pagesIn(name, read(name))));
}
