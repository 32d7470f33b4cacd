import { basename, join, relative } from 'node:path';
import type { Place, Report } from '../../base/diagnostics.ts';
import type { Project } from '../../base/project.ts';
import { asList, asValues, isOn, type Values } from '../../base/values.ts';
import type { PageWidgets } from '../widgets/index.ts';
import { findClashes } from './versions.ts';
import { overridesOf, placeIn, type Widget } from '../widgets/widget.ts';
import { isExternal } from '../../base/urls.ts';

const ASSET_KINDS = ['css', 'jshead', 'js'] as const;
export type AssetKind = (typeof ASSET_KINDS)[number];

export interface Asset {
  kind: AssetKind;
  /** A file's path, or a URL that the author wrote. */
  location: string;
  isUrl: boolean;
  owner: string;
}

export function stylesheets(files: string[], owner: string): Asset[] {
  return files.map((location) => ({ kind: 'css', location, isUrl: false, owner }));
}

interface Dependencies {
  assets: Asset[];
  ready: string[];
  head: string[];
}

export interface DependencyContext {
  frontMatter: Values;
  /** The place of a front-matter key. */
  placeOf: (key: string) => Place;
  /** The deck's folder and those above it. */
  folders: string[];
  project: Project;
  report: Report;
}

function locate(
  kind: AssetKind,
  path: string,
  owner: string,
  folders: string[],
  place: Place,
  context: DependencyContext,
): Asset[] {
  const { project, report } = context;
  if (isExternal(path) || path.startsWith('/')) return [{ kind, location: path, isUrl: true, owner }];
  const inPackage = (): string => project.inPackage(path, folders[0] ?? project.root) ?? path;
  const file = project.find(path, folders, place) ?? project.find(inPackage(), folders, place);
  if (file) return [{ kind, location: file, isUrl: false, owner }];
  const searched = folders.map((folder) => project.display(folder)).join(', ');
  report.warn(
    place,
    `There is no file "${path}" for ${owner}.`,
    `Correct the path, or add the file. Looked from ${searched}.`,
    'missing-file',
  );
  return [];
}

/** What some widgets add to a page, in their order. */
export async function widgetDependencies(
  widgets: Widget[],
  runner: PageWidgets,
  context: DependencyContext,
): Promise<Dependencies> {
  const { frontMatter, placeOf, folders } = context;
  const found: Dependencies = { assets: [], ready: [], head: [] };
  for (const widget of widgets) {
    const config = runner.config(widget);
    const overrides = overridesOf(widget, frontMatter);
    const inDeck = placeOf(widget.names.find((name) => name in frontMatter) ?? '');
    const added = await runner.setup(widget, (key) => (key ? placeOf(key) : inDeck));
    const cdn = isOn(frontMatter.cdn) ? asValues(config.cdn) : {};
    for (const kind of ASSET_KINDS) {
      const isOverride = kind in overrides;
      const paths = [...asList((isOverride ? undefined : cdn[kind]) ?? config[kind]), ...asList(added[kind])];
      const [from, place] = isOverride
        ? [[widget.folder, ...folders], inDeck]
        : [[widget.folder], placeIn(widget, kind)];
      found.assets.push(...paths.flatMap((path) => locate(kind, path, `"${widget.name}"`, from, place, context)));
    }
    found.ready.push(...asList(config.ready), ...asList(added.ready));
    if (added.head) found.head.push(added.head);
  }
  return found;
}

/** Every file in each `assets/css` or `assets/js` from the top folder down. A nearer file replaces one of its name. */
export function folderAssets(kind: 'css' | 'js', folders: string[], project: Project): string[] {
  const files = new Map<string, string>();
  for (const folder of folders.toReversed().map((parent) => join(parent, 'assets', kind))) {
    for (const file of project.walk(folder).filter((found) => found.toLowerCase().endsWith(`.${kind}`))) {
      files.delete(relative(folder, file));
      files.set(relative(folder, file), file);
    }
  }
  return [...files.values()];
}

/** The deck's own assets, which come after those of widgets so that they win. */
export function deckAssets(context: DependencyContext): Asset[] {
  const { frontMatter, placeOf, folders, project } = context;
  const owner = 'the deck';
  return ASSET_KINDS.flatMap((kind) => {
    const inFolders = kind === 'jshead' ? [] : folderAssets(kind, folders, project);
    const named = (key: string, paths: unknown): Asset[] =>
      asList(paths).flatMap((path) => locate(kind, path, owner, folders, placeOf(key), context));
    return [
      ...inFolders.map((location) => ({ kind, location, isUrl: false, owner })),
      ...named('assets', asValues(frontMatter.assets)[kind]),
      ...(kind === 'css' ? named('css', frontMatter.css) : []),
    ];
  });
}

export function warnOfClashes(assets: Asset[], { project, report, placeOf }: DependencyContext): void {
  const scripts = assets
    .filter(({ kind }) => kind !== 'css')
    .map((asset) => ({ ...asset, text: (): string => (asset.isUrl ? '' : project.read(asset.location).toString()) }));
  for (const pair of findClashes(scripts)) {
    const [first, second] = pair.map(
      ({ location, owner, version }) => `${basename(location)}${version && ` (${version})`} from ${owner}`,
    );
    const hint = 'Both load, and the later one wins. Give both the same file, or put them in separate decks.';
    report.warn(placeOf('widgets'), `This page has two versions of one library: ${first}, and ${second}.`, hint);
  }
}
