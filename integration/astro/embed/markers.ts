import { replaceInTurn } from '../../base/text.ts';
import type { Call } from '../../deck/markdown/widget-calls.ts';
import { Places } from './places.ts';
import type { Use } from './use.ts';

type RenderWidget = (call: Call) => Promise<string>;

/**
 * The widgets of one page. Astro runs components in no fixed order, so each leaves a marker, and the widgets run
 * afterwards in the order of the page.
 */
export class Markers {
  readonly #uses: Use[] = [];
  readonly #root: string;
  readonly #places: Places;

  constructor(root: string) {
    this.#root = root;
    this.#places = new Places(root);
  }

  get isEmpty(): boolean {
    return this.#uses.length === 0;
  }

  /** The file to name for a fault of the whole page. */
  get file(): string {
    return this.#uses[0]?.file ?? this.#root;
  }

  add(use: Use): string {
    return `<!--lectern-widget:${this.#uses.push(use) - 1}-->`;
  }

  replace(html: string, render: RenderWidget): Promise<string> {
    return replaceInTurn(html, /<!--lectern-widget:(\d+)-->/g, ([, index]) => {
      const use = this.#uses[Number(index)];
      if (!use) return undefined;
      const { name, params } = use;
      return render({ kind: 'tag', name, params, source: '', display: true, place: this.#places.of(use) });
    });
  }
}
