export const POLICY_HEADER = 'content-security-policy';

/** Parts the head that Astro has written for a deck's route from the deck's own page. */
export const PAGE_FOLLOWS = '<!--lectern-page-->';

/** What a page needs its policy to allow. */
export interface Needs {
  /** The parts of its HTML that are Lectern's. A deck's page is one part. */
  parts: string[];
  /** Directives for what code does in the browser, such as `style-src 'unsafe-inline'`. */
  directives: string[];
  /** Reads a published script. */
  read?: (url: string) => Uint8Array | string | undefined;
}
