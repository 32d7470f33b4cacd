import type { Values } from '../../base/values.ts';
import type { DeckCard, Frame } from './decks.ts';

/** The prop through which a component learns which file imported it. */
export const IMPORTER = 'lectern:importer';
/** The prop through which it learns which MDX file has its tag. */
export const WRITER = 'lectern:writer';

/** In `astro dev`, marks a response as a page of a course. */
export const PAGE_HEADER = 'x-lectern-page';

/** One use of one of `astro-lectern/components`. */
export interface Use {
  name: string;
  params: Values;
  /** The file that has the component's tag. */
  file?: string;
  /** The file that imported the component, which is another with `<Content components={…} />`. */
  importer?: string;
}

/** What the components ask of the build, or of a deployed server. `locals` tells which page asks. */
export interface Host {
  widget(use: Use, locals: object): Promise<string>;
  frame(use: Use): Promise<Frame | undefined>;
  list(use: Use): Promise<DeckCard[]>;
  /** Has the page's content security policy allow the styles in some HTML. */
  allow(html: string, locals: object): void;
}
