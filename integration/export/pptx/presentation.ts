// pptxgenjs makes the presentation, with its master, layouts, theme and notes pages. Each slide is then filled in.
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import type pptxgenjs from 'pptxgenjs';
import { editPart, pack, unpack, type Parts } from './archive.ts';
import type { CapturedDeck, CapturedSlide } from './capture.ts';
import { conform } from './conform.ts';
import { slideXml, type SlideWriter } from './xml/slide.ts';
import { notesXml } from './xml/text.ts';
import { asUri, escapeXml, withoutControls } from './xml/units.ts';

// Its ES module is in a file that Node takes for CommonJS.
const Presentation = createRequire(import.meta.url)('pptxgenjs') as typeof pptxgenjs.default;

interface About {
  title: string;
  author: string;
  /** Where a link leads once the file has left this machine, if anywhere. */
  publish: (url: string) => string | undefined;
}

type Role = 'title' | 'body';

const PIXELS_PER_INCH = 96;
/** pptxgenjs numbers a layout's placeholders from here. */
const FIRST_PLACEHOLDER = 100;
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const LAYOUTS: Record<string, Role[]> = {
  'Title and Content': ['title', 'body'],
  'Title Only': ['title'],
  'Content Only': ['body'],
  Blank: [],
};
/** What a slide that is added in PowerPoint starts with. */
const PLACEHOLDERS = {
  title: { x: '6%', y: '7%', w: '88%', h: '13%', fontSize: 32, bold: true, align: 'left' },
  body: { x: '6%', y: '22%', w: '88%', h: '70%', fontSize: 20, bullet: true },
} as const;
/** The paragraph in which pptxgenjs has put the word NOTES. */
const NOTES_PARAGRAPH = /<a:p><a:r><a:rPr[^>]*><a:t>NOTES<\/a:t>.*?<\/a:p>/;

function layoutOf({ shapes }: CapturedSlide): string {
  const has = (role: Role): boolean => shapes.some((shape) => shape.kind === 'text' && shape.role === role);
  const roles = (['title', 'body'] as const).filter(has).join();
  return Object.keys(LAYOUTS).find((name) => LAYOUTS[name]?.join() === roles) as string;
}

async function emptySlides({ width, height, slides }: CapturedDeck, { title, author }: About): Promise<Parts> {
  const presentation = new Presentation();
  Object.assign(presentation, {
    title: withoutControls(title),
    author: withoutControls(author),
    subject: '',
    company: '',
  });
  presentation.theme = { headFontFace: 'Arial', bodyFontFace: 'Arial' };
  presentation.defineLayout({ name: 'Deck', width: width / PIXELS_PER_INCH, height: height / PIXELS_PER_INCH });
  presentation.layout = 'Deck';
  for (const [name, roles] of Object.entries(LAYOUTS)) {
    const objects = roles.map((type) => ({
      placeholder: { options: { name: type, type, ...PLACEHOLDERS[type] }, text: '' },
    }));
    presentation.defineSlideMaster({ title: name, objects });
  }
  for (const slide of slides) presentation.addSlide({ masterName: layoutOf(slide) }).addNotes('NOTES');
  const parts = unpack((await presentation.write({ outputType: 'uint8array' })) as Uint8Array);
  conform(parts);
  return parts;
}

function fillSlide(parts: Parts, slide: CapturedSlide, number: number, lang: string, { publish }: About): void {
  const ids = new Map<string, string>();
  const relate = (type: string, target: string, mode = 'Internal'): string => {
    const attributes = `Type="${RELATIONSHIPS}/${type}" Target="${escapeXml(target)}" TargetMode="${mode}"`;
    // The slide's layout and notes have the first ids.
    if (!ids.has(attributes)) ids.set(attributes, `rId${ids.size + 10}`);
    return ids.get(attributes) as string;
  };
  const roles = LAYOUTS[layoutOf(slide)] ?? [];
  const writer: SlideWriter = {
    lang,
    placeholders: {
      title: '<p:ph type="title"/>',
      body: `<p:ph type="body" idx="${FIRST_PLACEHOLDER + roles.indexOf('body')}"/>`,
    },
    embed({ bytes, extension }) {
      // Named for its content, so that a logo on every slide is stored once.
      const name = `media/${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}.${extension}`;
      parts[`ppt/${name}`] = bytes;
      return relate('image', `../${name}`);
    },
    link(link, content = '') {
      const click = (id: string, action = ''): string =>
        `<a:hlinkClick r:id="${id}"${action}>${content}</a:hlinkClick>`;
      if (typeof link === 'number')
        return click(relate('slide', `slide${link + 1}.xml`), ' action="ppaction://hlinksldjump"');
      const url = link && publish(link);
      return url ? click(relate('hyperlink', asUri(url), 'External')) : '';
    },
  };
  editPart(parts, `ppt/slides/slide${number}.xml`, /<p:cSld.*<\/p:cSld>/s, slideXml(slide, writer));
  const added = [...ids].map(([attributes, id]) => `<Relationship Id="${id}" ${attributes}/>`).join('');
  editPart(parts, `ppt/slides/_rels/slide${number}.xml.rels`, '</Relationships>', `${added}</Relationships>`);
  editPart(parts, `ppt/notesSlides/notesSlide${number}.xml`, NOTES_PARAGRAPH, notesXml(slide.notes, lang, slide.isRtl));
}

export async function writePresentation(deck: CapturedDeck, about: About): Promise<Uint8Array> {
  const parts = await emptySlides(deck, about);
  for (const [index, slide] of deck.slides.entries()) fillSlide(parts, slide, index + 1, deck.lang || 'en', about);
  return pack(parts);
}
