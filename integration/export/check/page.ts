import { readFileSync } from 'node:fs';
import { parse } from 'parse5';
import { childrenOf, getAttribute, type Element, type Parent } from '../../base/html/tree.ts';

/** What the checks need of a built page. */
interface PageFacts {
  /** Every id, and the names of anchors. */
  ids: Set<string>;
  /** The elements of each slide, by its number. */
  slides: Map<string, Element[]>;
}

export function readPage(file: string): PageFacts {
  const facts: PageFacts = { ids: new Set(), slides: new Map() };
  const pending: [Parent, Element[] | undefined][] = [[parse(readFileSync(file, 'utf8')), undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [parent] = next;
    let [, slide] = next;
    if ('tagName' in parent) {
      const num = getAttribute(parent, 'data-slide-num');
      if (num !== undefined) facts.slides.set(num, (slide = facts.slides.get(num) ?? []));
      slide?.push(parent);
      for (const id of [getAttribute(parent, 'id'), parent.tagName === 'a' && getAttribute(parent, 'name')])
        if (id) facts.ids.add(id);
    }
    for (const child of childrenOf(parent).reverse()) pending.push([child, slide]);
  }
  return facts;
}
