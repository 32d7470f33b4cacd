import { dirname, resolve } from 'node:path';
import { kindOf } from '../../base/project.ts';
import { asValues } from '../../base/values.ts';
import { replaceInTurn } from '../../base/text.ts';
import type { Place } from '../../base/diagnostics.ts';
import type { Call } from '../../deck/markdown/widget-calls.ts';
import { Places } from './places.ts';
import type { Use } from './use.ts';

type RenderWidget = (call: Call) => Promise<string>;

/**
 * The widgets of one page. Astro runs components in no fixed order, so each leaves a marker, and the widgets run
 * afterwards in the order of the page.
 */
export class Markers {
  readonly uses: Use[] = [];
  /** The paths at which a data file would be found first, if one were put there. */
  readonly passedOver: string[] = [];
  readonly #root: string;
  readonly #places: Places;

  constructor(root: string) {
    this.#root = root;
    this.#places = new Places(root);
  }

  get isEmpty(): boolean {
    return this.uses.length === 0;
  }

  /** The file to name for a fault of the whole page. */
  get file(): string {
    return this.uses[0]?.file ?? this.#root;
  }

  add(use: Use): string {
    return `<!--lectern-widget:${this.uses.push(use) - 1}-->`;
  }

  replace(html: string, render: RenderWidget): Promise<string> {
    return replaceInTurn(html, /<!--lectern-widget:(\d+)-->/g, ([, index]) => {
      const use = this.uses[Number(index)];
      if (!use) return undefined;
      const { name, params } = use;
      return render({ kind: 'tag', name, params, source: '', display: true, place: this.#placeOf(use) });
    });
  }

  /** Data is looked for beside a call's place: the file with the tag, unless only the importer has the data beside it. */
  #placeOf(use: Use): Place {
    const { file = this.#root, importer = file, params } = use;
    const data = asValues(params.params).data ?? params.data;
    if (typeof data !== 'string' || data.includes('\n')) return this.#places.of(use);
    const beside = (other: string): string => resolve(dirname(other), data);
    if (kindOf(beside(file)) === 'file') return this.#places.of(use);
    this.passedOver.push(beside(file), beside(importer));
    return this.#places.of(kindOf(beside(importer)) === 'file' ? { ...use, file: importer } : use);
  }
}
