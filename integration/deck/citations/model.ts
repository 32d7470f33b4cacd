/** A person or a body, as CSL-JSON has it. */
export interface Name {
  family?: string;
  given?: string;
  suffix?: string;
  literal?: string;
  'dropping-particle'?: string;
  'non-dropping-particle'?: string;
}

export interface CslDate {
  'date-parts'?: number[][];
  literal?: string;
}

/** A work in CSL-JSON. Its texts may hold the few tags that `richText` keeps. */
export interface Work extends Record<string, unknown> {
  id: string;
  type: string;
  author?: Name[];
  editor?: Name[];
  translator?: Name[];
  issued?: CslDate;
}

/** One work within a citation, with the words around it. */
export interface Cite {
  key: string;
  prefix: string;
  /** A CSL locator type, such as `page`. */
  label: string;
  locator: string;
  suffix: string;
  suppressesAuthor: boolean;
}

export interface Citation {
  cites: Cite[];
  /** `@key` outside brackets: the first author is part of the sentence. */
  isInText: boolean;
}

/** What a style makes of a deck's citations, as HTML. */
export interface Formatted {
  /** In the order of the citations. A style of notes gives a `note`, to follow the `text` as a footnote. */
  citations: { text: string; note?: string }[];
  entries: { key: string; html: string }[];
}
