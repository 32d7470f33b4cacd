// Writes what is on a slide. pptxgenjs cannot: it pins a placeholder to its layout's place, has no margin or bullet
// colour for a paragraph, and repeats a paragraph's properties before each of its runs.
import type { Image } from '../camera.ts';
import type { CapturedSlide } from '../capture.ts';
import type { Box, Picture, Rectangle, Shape, TextShape } from '../model.ts';
import { tableXml } from './table.ts';
import { paragraphsXml } from './text.ts';
import { clamp, escapeXml, fillXml, lineXml, placeXml, type SlideParts } from './units.ts';

export interface SlideWriter extends SlideParts {
  /** Adds a picture's file to the presentation, and returns the id by which this slide names it. */
  embed: (image: Image) => string;
  /** The `<p:ph>` for each role that has a placeholder. */
  placeholders: Partial<Record<TextShape['role'], string>>;
}

const NAMES = { title: 'Title', body: 'Content', code: 'Code', text: 'Text' };
const SQUARE = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>';

const frameXml = (box: Box): string => `<a:xfrm>${placeXml(box)}</a:xfrm>`;
const imageFillXml = (id: string): string => `<a:blip r:embed="${id}"/><a:stretch><a:fillRect/></a:stretch>`;

function textXml(shape: TextShape, id: number, writer: SlideWriter): string {
  const placeholder = writer.placeholders[shape.role];
  const kind = placeholder
    ? `<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr>${placeholder}</p:nvPr>`
    : '<p:cNvSpPr txBox="1"/><p:nvPr/>';
  return (
    `<p:sp><p:nvSpPr><p:cNvPr id="${id}" name="${NAMES[shape.role]} ${id}"/>${kind}</p:nvSpPr>` +
    `<p:spPr>${frameXml(shape)}${SQUARE}</p:spPr><p:txBody>` +
    '<a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t"><a:noAutofit/></a:bodyPr><a:lstStyle/>' +
    `${paragraphsXml(shape.paragraphs, shape, writer)}</p:txBody></p:sp>`
  );
}

function rectangleXml(shape: Rectangle, id: number): string {
  const rounding = clamp(Math.round((shape.radius / Math.min(shape.width, shape.height)) * 100_000), 0, 50_000);
  const outline = rounding
    ? `<a:prstGeom prst="roundRect"><a:avLst><a:gd name="adj" fmla="val ${rounding}"/></a:avLst></a:prstGeom>`
    : SQUARE;
  return (
    `<p:sp><p:nvSpPr><p:cNvPr id="${id}" name="Rectangle ${id}"/><p:cNvSpPr/><p:nvPr/></p:nvSpPr>` +
    `<p:spPr>${frameXml(shape)}${outline}${fillXml(shape.fill)}${lineXml('ln', shape.line)}</p:spPr></p:sp>`
  );
}

function pictureXml(shape: Picture, id: number, image: Image, writer: SlideWriter): string {
  return (
    `<p:pic><p:nvPicPr><p:cNvPr id="${id}" name="Picture ${id}" descr="${escapeXml(shape.alt)}">` +
    `${writer.link(shape.link)}</p:cNvPr><p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr><p:nvPr/></p:nvPicPr>` +
    `<p:blipFill>${imageFillXml(writer.embed(image))}</p:blipFill><p:spPr>${frameXml(shape)}${SQUARE}</p:spPr></p:pic>`
  );
}

/** The `<p:cSld>` of a slide. */
export function slideXml({ shapes, images, background }: CapturedSlide, writer: SlideWriter): string {
  const shapeXml = (shape: Shape, index: number): string => {
    // The tree of shapes is number 1.
    const id = index + 2;
    if (shape.kind === 'text') return textXml(shape, id, writer);
    if (shape.kind === 'table') return tableXml(shape, id, writer);
    if (shape.kind === 'rectangle') return rectangleXml(shape, id);
    return pictureXml(shape, id, images.get(shape.id) as Image, writer);
  };
  const fill =
    'hex' in background ? fillXml(background) : `<a:blipFill>${imageFillXml(writer.embed(background))}</a:blipFill>`;
  return (
    `<p:cSld><p:bg><p:bgPr>${fill}<a:effectLst/></p:bgPr></p:bg><p:spTree>` +
    '<p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>' +
    `${shapes.map(shapeXml).join('')}</p:spTree></p:cSld>`
  );
}
