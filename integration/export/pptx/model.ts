// What is read from a laid-out slide. Lengths are CSS pixels, from the slide's top left corner.

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Colour {
  /** As in `1F2733`. */
  hex: string;
  alpha: number;
}

/** A URL, or the index of a slide of the same deck. */
export type Link = string | number;

export interface Run {
  /** A line feed alone is a line break. */
  text: string;
  font: string;
  size: number;
  colour: Colour;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  capitals?: boolean;
  shift?: 'sub' | 'super';
  spacing?: number;
  highlight?: Colour;
  link?: Link;
}

export type Bullet = { colour: Colour } & ({ character: string } | { scheme: string; number: number });

/** Its box is that of its lines. */
export interface Paragraph extends Box {
  runs: Run[];
  lineHeight: number;
  align: 'l' | 'ctr' | 'r' | 'just';
  isRtl: boolean;
  /** How far its first line starts from the others. A bullet hangs by a negative one. */
  indent: number;
  /** How deep it is in lists, from 0. */
  level: number;
  bullet?: Bullet;
}

export interface TextShape extends Box {
  kind: 'text';
  role: 'title' | 'body' | 'code' | 'text';
  paragraphs: Paragraph[];
}

export interface Line {
  width: number;
  colour: Colour;
}

export interface Rectangle extends Box {
  kind: 'rectangle';
  fill?: Colour;
  line?: Line;
  radius: number;
}

export interface Picture extends Box {
  kind: 'picture';
  /** Its place in the page's list of pictures, by which it is photographed. */
  id: number;
  alt: string;
  /** The file that it shows, if it shows all of it, unchanged. */
  source?: string;
  /** For a photo or a film: how many of its own pixels it has to one of the slide's. */
  density?: number;
  link?: Link;
}

export interface Cell extends Box {
  row: number;
  column: number;
  rows: number;
  columns: number;
  paragraphs: Paragraph[];
  fill?: Colour;
  /** Left, right, top and bottom. */
  borders: (Line | undefined)[];
}

export interface Table extends Box {
  kind: 'table';
  widths: number[];
  heights: number[];
  hasHeader: boolean;
  cells: Cell[];
}

export type Shape = TextShape | Rectangle | Picture | Table;

export interface Note {
  text: string;
  /** How many lists it is in. */
  depth: number;
}

export interface Slide {
  /** Where it is on the page. */
  frame: Box;
  /** The number that the deck shows. */
  number: string;
  /** From the back to the front. */
  shapes: Shape[];
  notes: Note[];
  isRtl: boolean;
  /** Whether it holds so much that it had to shrink below a readable size. */
  isOverfull: boolean;
  /** Whether it has a video, a sound or a frame, which becomes a still picture. */
  hasMedia: boolean;
}
