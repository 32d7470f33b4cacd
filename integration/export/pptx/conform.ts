// Brings what pptxgenjs writes into line with the standard. Impress overlooks all of this, and PowerPoint may offer to
// repair the file.
import { editPart, textOf, type Parts } from './archive.ts';

const TYPES = '[Content_Types].xml';
const PRESENTATION = 'ppt/presentation.xml';
/** `<Override PartName="/ppt/slideMasters/slideMaster2.xml" …/>` */
const OVERRIDE = /<Override PartName="\/([^"]+)"[^>]*>/g;
/** `<Default Extension="jpg" ContentType="image/jpg"/>`: a kind of file that we never add. */
const UNUSED_KIND = /<Default Extension="(?!(?:xml|rels|png|jpeg|gif)")[^>]*>/g;
const NOTES_MASTERS = /<p:notesMasterIdLst>.*?<\/p:notesMasterIdLst>/;
/** The index in `<p:ph idx="100" type="title"/>`. Other programs know a title by its having none. */
const TITLE_INDEX = /idx="\d+"\s+(?=type="title")/g;

/** It lists a master for each slide, though there is only one. */
function listOnlyRealParts(parts: Parts): void {
  const listed = textOf(parts, TYPES).replace(OVERRIDE, (entry, name: string) => (name in parts ? entry : ''));
  parts[TYPES] = Buffer.from(listed.replace(UNUSED_KIND, ''));
}

/** The notes' master is listed before the slides, and may not share its theme. PowerPoint needs both or neither. */
function placeNotesMaster(parts: Parts): void {
  const [list = ''] = NOTES_MASTERS.exec(textOf(parts, PRESENTATION)) ?? [];
  editPart(parts, PRESENTATION, list, '');
  editPart(parts, PRESENTATION, '<p:sldIdLst>', `${list}<p:sldIdLst>`);
  // The page for which that master is laid out.
  editPart(parts, PRESENTATION, /<p:notesSz [^>]*>/, '<p:notesSz cx="6858000" cy="9144000"/>');
  parts['ppt/theme/theme2.xml'] = Buffer.from(textOf(parts, 'ppt/theme/theme1.xml'));
  editPart(parts, 'ppt/notesMasters/_rels/notesMaster1.xml.rels', 'theme1.xml', 'theme2.xml');
  const type = 'application/vnd.openxmlformats-officedocument.theme+xml';
  editPart(parts, TYPES, '</Types>', `<Override PartName="/ppt/theme/theme2.xml" ContentType="${type}"/></Types>`);
}

export function conform(parts: Parts): void {
  listOnlyRealParts(parts);
  placeNotesMaster(parts);
  for (const name of Object.keys(parts).filter((part) => part.startsWith('ppt/slideLayouts/slideLayout'))) {
    editPart(parts, name, TITLE_INDEX, '');
    // The default size, in a notation that the standard has dropped.
    editPart(parts, name, /<a:buSzPct val="100000"\/>/g, '');
  }
}
