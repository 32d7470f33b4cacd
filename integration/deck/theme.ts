// What `theme:` means in the default framework. It is a few words, such as `seminar harbour dark`: the names of
// stylesheets in the order in which they load, and perhaps `light` or `dark`.
import { basename, dirname, join } from 'node:path';
import { foldersUpTo, isBuiltIn, PACKAGE_FOLDER, textOrNothing, type Project } from '../base/project.ts';
import { suggestion } from '../base/text.ts';
import { asText, type Values } from '../base/values.ts';
import type { Report } from '../base/diagnostics.ts';
import type { DeckSource } from './read.ts';
import type { Widget } from './widgets/widget.ts';
import type { Workspace } from './workspace.ts';

export interface Theme {
  /** The stylesheets, in order. The default look has none. */
  files: string[];
  /** `light` or `dark`, or empty to follow the reader. */
  scheme: string;
  /** The words that mean nothing. */
  unknown: string[];
}

const FRAMEWORK = 'lectern';
const BUILT_IN = join(PACKAGE_FOLDER, 'layouts', FRAMEWORK, 'themes');
/** What a theme may count on. It loads before any. */
const SHARED = join(PACKAGE_FOLDER, 'layouts', FRAMEWORK, 'css', 'themed.css');
const SCHEME = /^(light|dark)$/i;
const STYLESHEET = /\.css$/i;
/** `@theme harbour` at the start of a comment or of a line, by which a stylesheet says that it is Marp's. */
const MARP_THEME = /(?:^|\/\*)[ \t*!]{0,40}@theme[ \t]+[\w-]/m;

/** The file of each theme that some folders can see. The nearest of a name wins, and the built-in ones come last. */
function visibleThemes(folders: string[], project: Project): Map<string, string> {
  const parents = [...folders.map((folder) => join(folder, 'assets', 'themes')), BUILT_IN];
  const files = parents.toReversed().flatMap((parent) => project.list(parent).map((name) => join(parent, name)));
  return new Map(
    files.filter((file) => STYLESHEET.test(file)).map((file) => [basename(file).slice(0, -4).toLowerCase(), file]),
  );
}

/** The theme that a value of `theme:` names, as seen from `folders`. */
export function findTheme(value: unknown, folders: string[], project: Project): Theme {
  const words = asText(value).match(/[^\s,]+/g) ?? [];
  const names = words.filter((word) => !SCHEME.test(word) && word.toLowerCase() !== 'default');
  const visible = names.length ? visibleThemes(folders, project) : undefined;
  const theme: Theme = { files: [], scheme: words.findLast((word) => SCHEME.test(word)) ?? '', unknown: [] };
  for (const name of names) {
    const file = visible?.get(name.replace(STYLESHEET, '').toLowerCase());
    if (file && !MARP_THEME.test(textOrNothing(file, project))) theme.files.push(file);
    else theme.unknown.push(name);
  }
  if (theme.files.length) theme.files.unshift(SHARED);
  return theme;
}

/** A course's theme is not meant for a deck whose tool has looks of its own, and which would not know the name. */
export function withoutCourseTheme(source: DeckSource, { decksFolder, project }: Workspace): DeckSource {
  const { theme, ...frontMatter } = source.frontMatter;
  if (!source.dialect.hasOwnLook?.(source.ownFrontMatter) || source.ownFrontMatter.theme !== undefined) return source;
  const { files } = findTheme(theme, foldersUpTo(decksFolder, dirname(source.file)), project);
  return files.length ? { ...source, frontMatter } : source;
}

interface ThemeContext {
  source: DeckSource;
  frontMatter: Values;
  framework: Widget;
  folders: string[];
  report: Report;
}

function tellOfUnknown(name: string, { source, folders, report }: ThemeContext): void {
  const known = [...visibleThemes(folders, source.project).keys()].sort();
  const file = `assets/themes/${basename(name).replace(STYLESHEET, '')}.css`;
  report.notice(
    source.placeOf('theme'),
    `There is no theme "${name}", so it is not used.`,
    `${suggestion(name, [...known, 'light', 'dark'])}Name one of ${known.join(', ')}, with light or dark after it if you like, or write your own in ${file}.`,
  );
}

/** A deck's theme. Other frameworks, and tools with looks of their own, read `theme:` in their own ways. */
export function chooseTheme(context: ThemeContext): Theme {
  const { source, frontMatter, framework, folders, report } = context;
  const { dialect, project, ownFrontMatter } = source;
  const theme = findTheme(frontMatter.theme, folders, project);
  if (dialect.hasOwnLook?.(ownFrontMatter)) return { ...theme, files: [] };
  if (framework.name !== FRAMEWORK) {
    if (isBuiltIn(framework.folder) && ownFrontMatter.theme && theme.files.slice(1).some(isBuiltIn)) {
      const message = `The theme "${asText(frontMatter.theme)}" is for the default framework, so it is not used.`;
      report.notice(source.placeOf('theme'), message, 'Remove "framework" or "theme".');
    }
    return { ...theme, files: [] };
  }
  // A deck that asks for a framework which is not there has been told so, and its theme was meant for that one.
  const named = asText(frontMatter.framework).toLowerCase();
  if (dialect.traits.knowsOnlyOurThemes && (!named || framework.names.includes(named))) {
    for (const name of theme.unknown) tellOfUnknown(name, context);
    if (Array.isArray(frontMatter.theme)) {
      const hint = `Write it as words: "theme: ${frontMatter.theme.map(asText).join(' ')}".`;
      report.notice(source.placeOf('theme'), 'The theme is a list, so it is not used.', hint);
    }
  }
  return theme;
}
