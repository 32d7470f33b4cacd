// A Marp deck's theme: one of our three looks, or a CSS file of the author's that says `@theme NAME`.
import { dirname, join, relative } from 'node:path';
import { Report, type Place } from '../../../base/diagnostics.ts';
import { foldersUpTo, kindOf, type Project } from '../../../base/project.ts';
import { isExternal } from '../../../base/urls.ts';
import { asList, type Values } from '../../../base/values.ts';
import type { FileContext } from '../../source/dialect.ts';
import { scopeCss } from './css.ts';

const LOOKS = ['default', 'gaia', 'uncover'];
const HEIGHT = 720;
/** Beside the deck and above it, themes are looked for in folders such as `themes`, `marp-theme` and `assets/css`. */
const THEME_FOLDER = /theme|marp|style|css|template|assets|shared|common/i;
/** `@theme harbour`, at the start of a comment or of a line in one. */
const THEME_NAME = /(?:^|\/\*)[ \t*!]{0,40}@theme[ \t]+([^\s*]+)/m;
/** `@size 4:3 960px 720px`. */
const SIZE = /@size[ \t]+(\S+)[ \t]+([\d.]+)px[ \t]+([\d.]+)px/g;
/** `url("img/logo.png")`, with a relative path. */
const RELATIVE_URL = /\burl\(\s*(["']?)((?![a-z]+:|[/#])[^"'()\n]+)\1\s*\)/gi;

function stylesheetsIn(folder: string, depth: number, project: Project): string[] {
  return project.list(folder).flatMap((name) => {
    const path = join(folder, name);
    if (/\.s?css$/i.test(name)) return kindOf(path) === 'file' ? path : [];
    return depth > 0 && THEME_FOLDER.test(name) ? stylesheetsIn(path, depth - 1, project) : [];
  });
}

/** The files that `css:` names are written for Marp too, so they are rewritten here and not linked as they are. */
export function takeOverStylesheets({ frontMatter, file, project, placeOf }: FileContext): Values {
  const folders = foldersUpTo(project.root, dirname(file));
  const find = (path: string): string | undefined =>
    isExternal(path) || path.startsWith('/') ? undefined : project.find(path, folders, placeOf('css'));
  const paths = asList(frontMatter.css);
  const files = paths.flatMap((path) => find(path) ?? []);
  if (files.length === 0) return frontMatter;
  const marpStylesheets = files.map((found) => relative(project.root, found));
  return { ...frontMatter, css: paths.filter((path) => !find(path)), marpStylesheets };
}

/** The theme and the global styles of a deck, in the order in which they apply. */
export class DeckStyles {
  readonly sheets: string[] = [];
  /** The look of ours that lies under the author's CSS. A theme that imports none has none. */
  look = 'none';
  readonly #context: FileContext;
  /** The files that are among the sheets, which also ends a circle of imports. */
  readonly #used = new Set<string>();
  readonly #sizes = new Map([
    ['16:9', [1280, HEIGHT]],
    ['4:3', [960, HEIGHT]],
  ]);
  readonly #slideSize: Record<string, number> = {};
  #themes: Map<string, string> | undefined;

  constructor(context: FileContext) {
    this.#context = context;
  }

  addTheme(name: string, place: Place): void {
    // `light` and `dark` come from a course's config.yml, and are not meant for Marp.
    if (this.#useTheme(/^(light|dark|)$/.test(name) ? 'default' : name, place, false)) return;
    this.look = 'default';
  }

  /** Those of `css:` that are not the theme. */
  addStylesheets(): void {
    for (const file of this.#stylesheets()) if (!this.#used.has(file)) this.#addFile(file);
  }

  add(css: string, place: Place, isTheme = false): void {
    const scoped = scopeCss(css, place, this.#context.report, {
      importTheme: (name, at) => this.#useTheme(name, at, true) || !name.endsWith('.css'),
      onSlideDeclaration: (name, value) => {
        if (isTheme && /^(width|height)$/.test(name) && /^[\d.]+px$/.test(value))
          this.#slideSize[name] = Number.parseFloat(value);
      },
    });
    this.sheets.push(scoped);
  }

  /** The slide's shape, if the deck or its theme gives one, and the scale that brings its height to ours. */
  shape(size: string, place: Place): { aspect?: string; zoom: number } {
    const named = this.#sizes.get(size);
    if (size && !named) {
      const hint = `Use ${[...this.#sizes.keys()].join(' or ')}, or declare it in the theme: /* @size ${size} 1280px 800px */`;
      this.#context.report.warn(place, `The theme has no size "${size}", so the slides have its usual one.`, hint);
    }
    const [width, height] = named ?? [this.#slideSize.width, this.#slideSize.height];
    if (!width && !height) return { zoom: 1 };
    return { aspect: `${width || 1280}:${height || HEIGHT}`, zoom: HEIGHT / (height || HEIGHT) };
  }

  #useTheme(name: string, place: Place, isImport: boolean): boolean {
    if (LOOKS.includes(name)) {
      this.look = name;
      return true;
    }
    const { report } = this.#context;
    const file = (this.#themes ??= this.#findThemes()).get(name);
    if (!file) {
      if (isImport && name.endsWith('.css')) return false;
      report.warn(
        place,
        `There is no Marp theme "${name}", so ${isImport ? 'it is left out' : 'this deck has the default one'}.`,
        `Put the CSS file that says /* @theme ${name} */ in a folder named themes, beside the deck or above it.`,
      );
      return false;
    }
    if (!this.#used.has(file)) this.#addFile(file);
    return true;
  }

  #addFile(file: string): void {
    this.#used.add(file);
    const css = this.#context.project.readText(file, this.#context.report);
    for (const [, size = '', width, height] of css.matchAll(SIZE)) this.#sizes.set(size, [width, height].map(Number));
    this.add(this.#withPathsFromDeck(css, file), { file, line: 1 }, true);
  }

  #stylesheets(): string[] {
    const { frontMatter, project } = this.#context;
    return asList(frontMatter.marpStylesheets).map((path) => join(project.root, path));
  }

  /** The file of each theme that the deck can see. The nearest of a name wins. */
  #findThemes(): Map<string, string> {
    const { project, file: deck } = this.#context;
    const themes = new Map<string, string>();
    const ignored = new Report();
    const near = foldersUpTo(project.root, dirname(deck)).flatMap((folder) => stylesheetsIn(folder, 3, project));
    for (const file of [...this.#stylesheets(), ...near]) {
      try {
        const name = THEME_NAME.exec(project.readText(file, ignored))?.[1];
        if (name && !themes.has(name)) themes.set(name, file);
      } catch (error) {
        // A link that leads out of the project is no theme.
        ignored.record(error);
      }
    }
    return themes;
  }

  /** In Marp a theme's paths start at the deck. One that names a file only from the theme's folder finds that too. */
  #withPathsFromDeck(css: string, theme: string): string {
    const folder = dirname(this.#context.file);
    return css.replace(RELATIVE_URL, (whole, _quote, path: string) => {
      const beside = join(dirname(theme), path);
      if (kindOf(join(folder, path)) || kindOf(beside) !== 'file') return whole;
      return `url("${relative(folder, beside).replaceAll('\\', '/')}")`;
    });
  }
}
