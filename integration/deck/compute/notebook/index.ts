// A notebook as the text of a deck, from its stored outputs. Nothing is run. The later stages count the lines of that
// text, and their messages are then moved to the cell and the line of the notebook.
import { fail, Report, type Diagnostic } from '../../../base/diagnostics.ts';
import { LIMITS } from '../../../base/limits.ts';
import { decodePath } from '../../../base/urls.ts';
import { asText, asValues, merge, own, type Values } from '../../../base/values.ts';
import { readFrontMatter } from '../../source/front-matter.ts';
import { bodyAt, toLines } from '../../source/lines.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { splitOptions } from '../chunk-options.ts';
import { parseNotebook, sourceLines, type Cell, type Notebook } from './format.ts';
import { macrosIn } from './macros.ts';
import { containedMarkdown } from './markdown.ts';
import { fenced, outputsAsMarkdown, pictureIn } from './outputs.ts';
import { defaultOptions, isOffIn, optionsInMetadata, shownOutputs, showsCode } from './visibility.ts';

interface NotebookText {
  text: string;
  /** The pictures inside the notebook, by the paths that `text` gives them. */
  embedded: Map<string, Buffer>;
  /** Front matter that its hidden cells stand for. */
  settings: Values;
}

/** A definition shows nothing, and keeps a list or an indent from going on in the next cell. */
const CELL_START = '\n[lectern-cell]: #\n';
/** `attachment:tide.png` in Markdown or HTML. A name that Jupyter wrote may hold spaces. */
const ATTACHMENT = /(?<=[("'<]|\]: |src=)attachment:([^"'<>\n]{1,300}?\.\w{2,5}|[^\s"'<>()]{1,300})(?=[\s"')>]|$)/g;
/** `%%bash`, which makes the cell another language's. */
const CELL_MAGIC = /^%%(bash|sh|html|javascript|js|latex|markdown|sql|r|ruby|perl)\b/i;

const slideTypeOf = ({ metadata }: Cell): string => asText(asValues(metadata.slideshow).slide_type);
const startsSlide = (cell: Cell): boolean => /^(sub)?slide$/.test(slideTypeOf(cell));

/** Whether a notebook says where its slides start, or that it is a presentation. */
export function isSlideshow(notebook: Notebook): boolean {
  return notebook.cells.some(startsSlide) || slideFormat(frontMatterOf(notebook.cells[0], '').values) !== undefined;
}

/** As in Quarto, the first cell may start with front matter. `length` is the number of its lines. */
function frontMatterOf(cell: Cell | undefined, file: string): { values: Values; length: number } {
  const none = { values: {}, length: 0 };
  if (!cell || cell.type === 'code' || !cell.source.trimStart().startsWith('---')) return none;
  const ignored = new Report();
  try {
    const { values, bodyLine } = readFrontMatter(cell.source, file, ignored);
    return { values, length: bodyLine - 1 };
  } catch (error) {
    ignored.record(error); // It is read again with the rest of the text.
    return { values: {}, length: cell.source.split('\n').length };
  }
}

class NotebookWriter {
  readonly lines: string[] = [];
  /** For each of `lines`, its cell and its line in that cell, counted from 0. */
  readonly origins: { cell: number; offset: number }[] = [];
  readonly embedded = new Map<string, Buffer>();
  readonly #file: string;
  readonly #notebook: Notebook;
  readonly #report: Report;
  #defaults: Values = {};
  #isQuarto = false;

  constructor(file: string, notebook: Notebook, report: Report) {
    this.#file = file;
    this.#notebook = notebook;
    this.#report = report;
  }

  write(): void {
    const cells = this.#takeFrontMatter();
    const hasSlides = cells.some(startsSlide);
    let [isInFragment, hasContent, slides] = [false, false, 0];
    for (const cell of cells) {
      const type = slideTypeOf(cell);
      if (type === 'skip') continue;
      // Where headings start the slides, a step is one cell.
      if (isInFragment && (!hasSlides || startsSlide(cell) || type === 'fragment')) {
        this.#add(cell, '\n:::');
        isInFragment = false;
      }
      // Notes above the first slide are that slide's.
      if (hasSlides && (slides === 0 || (hasContent && startsSlide(cell)))) {
        this.#add(cell, '\n---');
        if (++slides > LIMITS.slides) this.#refuse(cell);
      }
      if (type === 'fragment' && hasContent) {
        this.#add(cell, `${CELL_START}\n::: fragment`);
        isInFragment = true;
      }
      this.#add(cell, type === 'notes' ? `${CELL_START}\n::: notes\n` : CELL_START);
      this.#writeCell(cell, type === 'notes');
      if (type === 'notes') this.#add(cell, '\n:::');
      else hasContent = true;
    }
    const last = cells.at(-1);
    if (last && isInFragment) this.#add(last, '\n:::');
  }

  #refuse(cell: Cell): never {
    const message = `This is slide ${LIMITS.slides + 1}, over the limit of ${LIMITS.slides} for a deck.`;
    this.#add(cell, '');
    fail({ file: this.#file, line: this.lines.length }, message, 'Split it into several notebooks.');
  }

  /** Returns the cells without it. It counts even in a skipped cell, since it may say that the deck is a draft. */
  #takeFrontMatter(): Cell[] {
    const [first, ...others] = this.#notebook.cells;
    const { values, length } = frontMatterOf(first, this.#file);
    this.#isQuarto = slideFormat({ format: values.format }) !== undefined;
    this.#defaults = defaultOptions(values, this.#isQuarto);
    if (!first || length === 0) return this.#notebook.cells;
    const lines = first.source.split('\n');
    this.#add(first, lines.slice(0, length).join('\n'), 0);
    const rest = lines.slice(length).join('\n');
    return rest.trim() ? [{ ...first, source: '\n'.repeat(length) + rest }, ...others] : others;
  }

  /** `offset` is the line of the cell that `text` starts at, if it follows the cell line for line. */
  #add({ number }: Cell, text: string, offset?: number): void {
    for (const [index, line] of text.split('\n').entries()) {
      this.lines.push(line);
      this.origins.push({ cell: number, offset: offset === undefined ? 0 : offset + index });
    }
  }

  /** `line` counts from the next line to be written. */
  #warn(line: number, message: string, hint: string): void {
    this.#report.warn({ file: this.#file, line: this.lines.length + 1 + line }, message, hint);
  }

  #addPicture({ number }: Cell, extension: string, content: Buffer): string {
    const path = `lectern-embedded/${this.embedded.size}/cell-${number}.${extension}`;
    this.embedded.set(path, content);
    return path;
  }

  #writeCell(cell: Cell, isNote: boolean): void {
    const options = optionsInMetadata(cell);
    if (isOffIn(options, 'include')) return;
    if (cell.type === 'code') return this.#writeCode(cell, options);
    const format = asText(cell.metadata.raw_mimetype ?? cell.metadata.format);
    // nbconvert leaves out a raw cell that is meant for another format.
    if (cell.type === 'raw' && !/^(text\/(html|markdown))?$/.test(format)) return;
    const source = cell.source.replace(ATTACHMENT, (written, name: string) => {
      const picture = pictureIn(asValues(own(cell.attachments, name) ?? own(cell.attachments, decodePath(name))));
      if (picture) return this.#addPicture(cell, picture.extension, picture.content);
      this.#warn(0, `There is no attached picture "${name}".`, 'Paste the picture into the cell again.');
      return written;
    });
    // In a note, ::: or a block's stars would end it and put the rest on the slide.
    const inside = isNote ? source.replace(/^ {0,3}(?::{3,}.*|\*{3,}(?=[\s=.#&{]))/gm, '') : source;
    const warn = this.#warn.bind(this);
    this.#add(cell, containedMarkdown(inside, warn, this.#isQuarto && !isNote), 0);
  }

  #writeCode(cell: Cell, inMetadata: Values): void {
    const written = splitOptions(toLines(bodyAt(this.#file, 0, cell.source)));
    const options = merge(this.#defaults, written.options, inMetadata);
    const code = written.code.map(({ text }) => text).join('\n');
    const language = CELL_MAGIC.exec(code)?.[1]?.toLowerCase() ?? this.#notebook.language;
    if (showsCode(options) && code.trim()) this.#add(cell, `${fenced(language, code.trimEnd())}\n`);
    const outputs = outputsAsMarkdown(shownOutputs(cell.outputs, options), {
      options,
      addPicture: (extension, content) => this.#addPicture(cell, extension, content),
      warn: (message, hint) => this.#warn(0, message, hint),
    });
    this.#add(cell, outputs);
  }
}

/** From here on, each message of `report` about `file` names its cell. */
export function readNotebook(json: string, file: string, report: Report): NotebookText {
  const notebook = parseNotebook(json, file);
  const writer = new NotebookWriter(file, notebook, report);
  let starts: ReturnType<typeof sourceLines> | undefined;
  report.relocate((found: Diagnostic) => {
    const origin = found.file === file ? writer.origins[(found.line ?? 0) - 1] : undefined;
    if (!origin) return found;
    starts ??= sourceLines(json);
    const start = starts.length === notebook.cells.length ? starts[origin.cell - 1] : undefined;
    const line = start ? start.line + (start.isList ? origin.offset : 0) : 1;
    return { ...found, line, message: `Cell ${origin.cell}: ${found.message}` };
  });
  writer.write();
  const isHidden = (cell: Cell): boolean => slideTypeOf(cell) === 'skip' || isOffIn(optionsInMetadata(cell), 'include');
  const hidden = notebook.cells.filter((cell) => cell.type === 'markdown' && isHidden(cell));
  const macros = macrosIn(hidden.map(({ source }) => source).join('\n'));
  const settings = Object.keys(macros).length ? { math: { macros } } : {};
  return { text: `${writer.lines.join('\n')}\n`, embedded: writer.embedded, settings };
}
