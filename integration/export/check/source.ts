import { Report } from '../../base/diagnostics.ts';
import type { Project } from '../../base/project.ts';
import { countNewlines } from '../../base/text.ts';
import { memoize } from '../../base/values.ts';
import type { OutlineItem } from '../../deck/summary.ts';

/** A slide as its author wrote it, for finding the line of something on the built slide. */
export class SlideSource {
  readonly text: string;
  readonly #firstLine: number;

  constructor(lines: string[], slide: OutlineItem, next: OutlineItem | undefined) {
    // A title slide is made of the front matter.
    const end = next?.file === slide.file && !next.generated ? next.line - 1 : undefined;
    this.text = slide.generated && slide.num > 0 ? '' : lines.slice(slide.line - 1, end).join('\n');
    this.#firstLine = slide.line;
  }

  lineAt(index: number): number {
    return this.#firstLine + countNewlines(this.text, 0, index);
  }

  /** The line of the first of some spellings that the slide has, or else the slide's own. */
  lineOf(spellings: string[]): number {
    const patterns = spellings
      .filter(Boolean)
      .map((spelling) => spelling.slice(0, 500).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    // "#1" is not the start of "#12".
    const indexes = patterns.map((pattern) => this.text.search(new RegExp(String.raw`${pattern}(?![\w-])`)));
    return this.lineAt(indexes.find((index) => index >= 0) ?? 0);
  }
}

/** Gives the source of each slide of a deck, and reads each file once. */
export function sourcesOf(outline: OutlineItem[], project: Project): (slide: OutlineItem) => SlideSource {
  const texts = new Map<string, string[]>();
  const following = new Map(outline.map((slide, index) => [slide, outline[index + 1]]));
  return (slide) => {
    const lines = memoize(texts, slide.file, () => project.readText(slide.file, new Report()).split('\n'));
    return new SlideSource(lines, slide, following.get(slide));
  };
}
