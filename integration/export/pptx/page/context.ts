import type { Box, Paragraph, Picture, Rectangle, Table } from '../model.ts';

/** A paragraph, with what decides which text box it joins. Its box is still measured from the window's corner. */
export interface Found {
  paragraph: Paragraph;
  element: Element;
  owner: Element;
  lines: number;
  textWidth: number;
}

/** What has been read of a slide so far. */
export interface Reading {
  frame: Box;
  floats: Box[];
  paragraphs: Found[];
  rectangles: Rectangle[];
  pictures: Picture[];
  tables: Table[];
}

/** What an element inherits from those around it. */
export interface Context {
  reading: Reading;
  scale: number;
  opacity: number;
  /** The nearest element that sets its text apart, as a callout or a code block does. */
  owner: Element;
  /** Where paragraphs go: those of a cell are its own. */
  paragraphs: Found[];
}
