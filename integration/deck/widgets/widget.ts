import { basename, join, relative } from 'node:path';
import type { Place, Report } from '../../base/diagnostics.ts';
import { countNewlines } from '../../base/text.ts';
import { isBuiltIn, kindOf, type Project } from '../../base/project.ts';
import { readYaml } from '../../base/yaml/read.ts';
import { asList, asValues, isValues, merge, own, type Values } from '../../base/values.ts';
import { DECK_FILE } from '../../base/file-names.ts';

/** A widget's folder as read. A framework has the same form. */
export interface Widget {
  name: string;
  /** Its name, then those that it also answers to. */
  names: string[];
  folder: string;
  /** For messages: its config.yml, or the folder if it has none. */
  file: string;
  /** The text of its config.yml. */
  text: string;
  config: Values;
  /** The whole config.yml. A framework's other keys are front-matter defaults. */
  document: Values;
  /** Whether it is a framework whose layouts link their own files, as Slidify's do. */
  isSlidifys: boolean;
  detect: Record<'fence' | 'tag' | 'class' | 'syntax' | 'image', string[]>;
}

export const CONFIG_FILE = /^config\.ya?ml$/i;
const CONFIG_KEYS = ['css', 'js', 'jshead', 'ready', 'module', 'render', 'cdn'];
/** Those that front matter has too. */
const DECK_KEYS = new Set(['css', 'cdn']);

export function findConfigFile(project: Project, folder: string): string | undefined {
  const name = project.list(folder).find((entry) => CONFIG_FILE.test(entry));
  return name && kindOf(join(folder, name)) === 'file' ? join(folder, name) : undefined;
}

/** The place of a key in a widget's config.yml. */
export function placeIn({ file, text }: Pick<Widget, 'file' | 'text'>, key: string): Place {
  const index = text.search(new RegExp(`\\b${key}\\s*:`));
  return { file, line: index < 0 ? undefined : countNewlines(text, 0, index) + 1 };
}

function everyAsset(project: Project, folder: string): Values {
  const all = (kind: string): string[] =>
    project
      .walk(join(folder, kind))
      .filter((file) => file.toLowerCase().endsWith(`.${kind}`))
      .map((file) => relative(folder, file));
  return { css: all('css'), jshead: all('js') };
}

/** Matches `{{page.url.framework}}` and `{{ page.url.theme }}`. */
const OWN_URL = /\{\{[{&\s]*page\.url\.(?:framework|theme)\b/;
/** Matches `{{{ page.stylesheets }}}` and `{{> javascripts }}`. */
const SLIDIFY_SLOT = /\{\{[{&>\s]*(?:page\.stylesheets|javascripts)\b/;

/** The text of a framework's layouts and partials. A widget has no page, and so none. */
function pageTemplates(project: Project, folder: string, report: Report): string {
  if (isBuiltIn(folder) || kindOf(join(folder, 'layouts', 'deck.html')) !== 'file') return '';
  const files = ['layouts', 'partials'].flatMap((name) => project.walk(join(folder, name)));
  return files.flatMap((file) => (/\.html$/i.test(file) ? project.readText(file, report) : [])).join('\n');
}

/** The key of config.yml that holds the settings. rCharts took the first, whatever the folder was called. */
function sectionName(name: string, document: Values): string | undefined {
  if (Object.hasOwn(document, name)) return name;
  const holdsAssets = (value: unknown): boolean => isValues(value) && CONFIG_KEYS.some((key) => key in value);
  return holdsAssets(document) ? undefined : Object.keys(document).find((key) => holdsAssets(document[key]));
}

export function readWidget(project: Project, folder: string, report: Report): Widget {
  const name = basename(folder);
  const file = findConfigFile(project, folder);
  const text = file ? project.readText(file, report) : '';
  const document = file ? readYaml(text, { file, line: 1 }, report) : {};
  const section = sectionName(name, document);
  const templates = pageTemplates(project, folder, report);
  const linksOwnFiles = OWN_URL.test(templates);
  const config = file || linksOwnFiles ? asValues(section ? document[section] : document) : everyAsset(project, folder);
  const detect = asValues(config.detect);
  return {
    name,
    names: [...new Set([name, section ?? name, ...asList(config.aliases)])],
    folder,
    file: file ?? folder,
    text,
    config,
    document,
    isSlidifys: linksOwnFiles || SLIDIFY_SLOT.test(templates),
    detect: {
      fence: Array.isArray(detect.fence) && detect.fence.length === 0 ? [] : [name, ...asList(detect.fence)],
      tag: asList(detect.tag),
      class: asList(detect.class),
      syntax: asList(detect.syntax),
      image: asList(detect.image),
    },
  };
}

/** The folders of the widgets that live inside this one, so as to share its code. */
export function containedFolders({ folder, config }: Widget, project: Project): string[] {
  const names = asList(config.contains);
  return project
    .list(folder)
    .filter((name) => names.includes(name))
    .map((name) => join(folder, name));
}

/** A course may have topics called `widgets` or `libraries`, whose folders hold decks and perhaps their defaults. */
export function isUsable({ folder, file, config }: Widget, project: Project): boolean {
  if (project.list(folder).some((name) => /^(css|js|layouts|partials)$/.test(name))) return true;
  if (file === folder) return false;
  return (
    CONFIG_KEYS.some((key) => key in config && !DECK_KEYS.has(key)) ||
    !project.walk(folder).some((path) => DECK_FILE.test(path))
  );
}

/** A key of the widget's name in front matter overrides its config. */
export function overridesOf({ names }: Widget, frontMatter: Values): Values {
  return merge(...names.map((name) => asValues(own(frontMatter, name))));
}
