// What a course says of its decks outside them: in its tools' own files, its scripts and its pages.
import { posix } from 'node:path';
import { readTagAttributes, TAG_REST } from '../../base/html/tags.ts';
import { asList, asText, asValues, memoize, merge, type Values } from '../../base/values.ts';
import { readLeniently, withoutCode } from '../../course/slide-like.ts';
import { slideFormat } from '../../deck/source/slide-format.ts';
import { foldersAbove, type Course } from './course.ts';
import { pandocCommands, type PandocCommand } from './pandoc-command.ts';

/** What a tool's files say of one Markdown file. */
interface ToolSettings {
  /** Front matter that makes it read here as it did there. */
  settings: Values;
  /** The tool makes slides of this very file. Otherwise it only does so of some in its folder. */
  isCertain: boolean;
}

const SCRIPT = /(?:^|\/)(?:(?:gnu)?makefile|justfile|[^/]+\.(?:sh|bat|mk))$/i;
const MARP_CONFIG = /^(?:\.marprc(?:\.\w+)?|marp\.config\.\w+)$/;
const REVEAL_CONFIG = /^(?:reveal(?:-md)?\.json5?|mkslides\.yml)$/;
/** `<!-- _class: lead -->` or `![bg left](a.png)`. */
const MARP_SIGN = /<!--\s*_?(?:class|paginate|backgroundColor|headingDivider):|!\[bg[ \]]/;
/** `<!-- .slide: … -->`, `<!-- .element: … -->` or a line that is only `Note:`. */
const REVEAL_SIGN = /<!--\s*\.(?:slide|element)\b|^Notes?:[^\S\n]*$/m;
/** `.pull-left[` at the start of a line, or `layout: true` or `class: middle` straight under a separator. */
const REMARK_SIGN =
  /^\.(?:pull-(?:left|right)|(?:left|right)-column)\[|\n---\n(?:layout: true|class: .*\b(?:middle|inverse))\b/m;
/** `<section data-markdown="talk.md" data-separator="^---$">` */
const MARKDOWN_SECTION = new RegExp(String.raw`<section\s(${TAG_REST})>`, 'gi');
/** The comment by which a stylesheet names itself a theme of Marp. */
const MARP_THEME = /^[\s/*!]{1,20}@theme\s+([\w-]+)/m;

const pathFrom = (deck: string, file: string): string => posix.relative(posix.dirname(`/${deck}`), `/${file}`);

export class Tools {
  readonly #course: Course;
  readonly #commands = new Map<string, PandocCommand[]>();
  /** The attributes of each `<section>` that loads a Markdown file, by that file. */
  readonly #sections = new Map<string, Map<string, string>>();
  readonly #marpThemes = new Map<string, string[]>();

  constructor(course: Course, ownFiles: string[]) {
    this.#course = course;
    for (const path of ownFiles) {
      const folder = posix.dirname(path);
      if (SCRIPT.test(path)) memoize(this.#commands, folder, () => []).push(...pandocCommands(course.text(path)));
      const theme = /\.css$/i.test(path) && MARP_THEME.exec(course.text(path))?.[1];
      if (theme) memoize(this.#marpThemes, theme, () => []).push(path);
    }
    for (const page of course.files.filter((path) => /\.html?$/i.test(path))) this.#readSections(page);
  }

  /** The nearest tool that is set up for a file, or else the one whose syntax the file shows. */
  of(path: string): ToolSettings | undefined {
    const found = this.#fromPage(path) ?? this.#fromOutputFile(path);
    if (found) return found;
    if (/\.rmd$/i.test(path)) return this.#forKnitted(path);
    if (!/\.(?:md|markdown)$/i.test(path)) return undefined;
    for (const folder of foldersAbove(path)) {
      const inFolder = this.#fromCommand(path, folder) ?? this.#fromReveal(path, folder) ?? this.#fromMarp(folder);
      if (inFolder) return inFolder;
    }
    const text = this.#course.text(path);
    const prose = withoutCode(text);
    if (MARP_SIGN.test(prose)) return { settings: { dialect: 'marp' }, isCertain: false };
    if (REMARK_SIGN.test(prose)) return { settings: { dialect: 'remark' }, isCertain: false };
    const isReveal = REVEAL_SIGN.test(prose) || readLeniently(text).values.type === 'slide';
    return isReveal ? { settings: { dialect: 'reveal-md' }, isCertain: false } : undefined;
  }

  /** The stylesheet of the Marp theme that a deck names, from the deck. Of several, the nearest. */
  marpTheme(path: string): string | undefined {
    const text = this.#course.text(path);
    const name = asText(readLeniently(text).values.theme) || /<!--\s*theme:\s*([\w-]+)/.exec(text)?.[1];
    const sheets = (this.#marpThemes.get(name ?? '') ?? []).map((sheet) => pathFrom(path, sheet));
    return sheets.sort((a, b) => a.split('/').length - b.split('/').length)[0];
  }

  #readSections(page: string): void {
    const html = this.#course.text(page);
    for (const [, rest = ''] of html.includes('data-markdown') ? html.matchAll(MARKDOWN_SECTION) : []) {
      const attributes = readTagAttributes(rest);
      const file = this.#course.find(posix.join(posix.dirname(page), attributes.get('data-markdown') ?? ''));
      if (file) this.#sections.set(file, attributes);
    }
  }

  #fromPage(path: string): ToolSettings | undefined {
    const section = this.#sections.get(path);
    const settings = {
      dialect: 'reveal-md',
      separator: section?.get('data-separator'),
      verticalSeparator: section?.get('data-separator-vertical') ?? section?.get('data-vertical'),
      notesSeparator: section?.get('data-separator-notes') ?? section?.get('data-notes'),
    };
    return section && { settings, isCertain: true };
  }

  /** R Markdown's `_output.yml` is the `output:` of the files beside it. */
  #fromOutputFile(path: string): ToolSettings | undefined {
    const output = /\.rmd$/i.test(path) ? this.#course.settings(posix.dirname(path), '_output') : {};
    return slideFormat({ output }) && { settings: { output }, isCertain: true };
  }

  /** R Markdown that names no output is knitted to Markdown first, for a command or for remark. */
  #forKnitted(path: string): ToolSettings | undefined {
    const text = this.#course.text(path);
    if (readLeniently(text).values.output) return undefined;
    if (REMARK_SIGN.test(withoutCode(text))) return { settings: { dialect: 'xaringan' }, isCertain: false };
    const command = this.#fromCommand(path.replace(/\.rmd$/i, '.md'), posix.dirname(path));
    return command && { ...command, isCertain: false };
  }

  #fromCommand(path: string, folder: string): ToolSettings | undefined {
    const command = this.#commands.get(folder)?.find(({ input }) => input.test(posix.basename(path)));
    if (!command) return undefined;
    const files = Object.entries(command.files).map(([key, names]) => [key, this.#paths(names, folder, path)]);
    return { settings: { ...command.settings, ...Object.fromEntries(files) }, isCertain: true };
  }

  #fromReveal(path: string, folder: string): ToolSettings | undefined {
    if (!this.#uses(folder, REVEAL_CONFIG, /\breveal-md\b/)) return undefined;
    const course = this.#course;
    const config = merge(course.settings(folder, 'reveal-md'), asValues(course.settings(folder, 'mkslides').slides));
    const sheets = [config.theme, config.css].flatMap(asList).flatMap((names) => names.split(','));
    const settings = {
      dialect: 'reveal-md',
      separator: config.separator,
      verticalSeparator: config.verticalSeparator ?? config.separator_vertical,
      notesSeparator: config.notesSeparator ?? config.separator_notes,
      theme: /^[a-z]+$/.test(asText(config.theme)) ? config.theme : undefined,
      css: this.#paths(sheets, folder, path),
    };
    return { settings, isCertain: false };
  }

  #fromMarp(folder: string): ToolSettings | undefined {
    return this.#uses(folder, MARP_CONFIG, /marp-cli/)
      ? { settings: { dialect: 'marp' }, isCertain: false }
      : undefined;
  }

  #uses(folder: string, config: RegExp, inManifest: RegExp): boolean {
    const manifest = this.#course.find(posix.join(folder, 'package.json'));
    const hasConfig = this.#course.namesIn(folder).some((name) => config.test(name));
    return hasConfig || (manifest !== undefined && inManifest.test(this.#course.text(manifest)));
  }

  /** Those of some names in `folder` that are files, as a deck would write them. */
  #paths(names: string[], folder: string, deck: string): string | string[] | undefined {
    const files = names.flatMap((name) => this.#course.find(posix.join(folder, name.trim())) ?? []);
    const paths = files.map((file) => pathFrom(deck, file));
    return paths.length > 1 ? paths : paths[0];
  }
}
