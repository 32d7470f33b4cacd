// Authors mend their words and do not render again. This puts the old results among the source's present words.
import { hasInlineCode } from '../../deck/compute/markers.ts';
import { fenceOpenedBy } from '../../deck/source/scanner/syntax.ts';

/** ```` ```{r} ```` or ```` ```{python} ````, which is run. */
const CHUNK = /^[\s>]*```+ *\{\w/;
/** `{{< include a.qmd >}}` or `` `{python} x` ``, which Quarto replaces before it keeps the results. */
const REPLACED = /\{\{< *(?:include|embed)|`\{\w+\}/;

/** Whether running the deck replaces a line or a code block. */
export const isRun = (block: string): boolean => CHUNK.test(block) || hasInlineCode(block) || REPLACED.test(block);

/** Each line, with each fenced code block as one. */
function blocksOf(body: string): string[] {
  const blocks: string[][] = [];
  let closing: RegExp | undefined;
  for (const line of body.split('\n')) {
    if (closing) blocks.at(-1)?.push(line);
    else blocks.push([line]);
    closing = closing ? (closing.test(line) ? undefined : closing) : fenceOpenedBy(line)?.closing;
  }
  return blocks.map((lines) => lines.join('\n'));
}

/** Without spaces, or the marks that the tools rewrite around formulas. */
const keyOf = (block: string): string => block.replace(/[\s$`\\()]/g, '');

/** The index of each block with words that no other block has. */
function uniqueBlocks(blocks: string[]): Map<string, number> {
  const groups = Map.groupBy(blocks.entries(), ([, block]) => keyOf(block));
  const unique = [...groups].filter(([key, group]) => group.length === 1 && /\p{L}/u.test(key));
  return new Map(unique.map(([key, [first]]) => [key, first?.[0] ?? 0]));
}

/** Whether `results` has all that is not code in `source`, in order. */
function holdsProse(results: string[], source: string[]): boolean {
  const keys = results.map(keyOf);
  let from = 0;
  for (const key of source.filter((block) => !isRun(block)).map(keyOf)) {
    if (key) from = keys.indexOf(key, from) + 1;
    if (key && from === 0) return false;
  }
  return true;
}

/**
 * The source's body with the results in place of its code. Lines that both have once tell which results belong where.
 * It is `undefined` if the words next to some code have changed, since they cannot then be told from its results.
 */
export function spliceResults(sourceBody: string, resultsBody: string): string | undefined {
  const [source, results] = [blocksOf(sourceBody), blocksOf(resultsBody)];
  const inResults = uniqueBlocks(results);
  const anchors = [...uniqueBlocks(source)].flatMap(([key, index]): [number, number][] => {
    const twin = inResults.get(key);
    return twin === undefined ? [] : [[index, twin]];
  });
  const twins = new Set(anchors.map(([, twin]) => twin));
  const pieces: string[][] = [];
  let [last, lastTwin] = [-1, -1];
  for (const [index, twin] of [...anchors, [source.length, results.length] as const]) {
    const written = source.slice(last + 1, index);
    if (written.some(isRun)) {
      const made = results.slice(lastTwin + 1, twin);
      const isWhole = twin > lastTwin && !made.some((_, offset) => twins.has(lastTwin + 1 + offset));
      if (!isWhole || !holdsProse(made, written)) return undefined;
      pieces.push(made);
    } else pieces.push(written);
    pieces.push(source.slice(index, index + 1));
    [last, lastTwin] = [index, twin];
  }
  return pieces.flat().join('\n');
}
