import { basename, join } from 'node:path';
import type { Place, Report } from '../../base/diagnostics.ts';
import { foldersUpTo, isBuiltIn, isInside, kindOf, PACKAGE_FOLDER, type Project } from '../../base/project.ts';
import { Layouts, type Layout } from '../templates/layouts.ts';
import { naturalOrder, suggestion } from '../../base/text.ts';
import { asList, asValues, memoize } from '../../base/values.ts';
import { containedFolders, isUsable, readWidget, type Widget } from './widget.ts';

type Kind = 'widgets' | 'frameworks';

const BUILT_IN: Record<Kind, string> = {
  widgets: join(PACKAGE_FOLDER, 'widgets'),
  frameworks: join(PACKAGE_FOLDER, 'layouts'),
};
const NOT_WIDGETS = new Set(['common', 'widgets', 'frameworks', 'highlighters']);

/** The widgets or frameworks that one deck can see. Of those that answer to one name, the first counts. */
export class WidgetSet {
  readonly all: Widget[] = [];
  readonly #byName = new Map<string, Widget>();
  readonly #searched: string[];
  readonly #owners = new Map<string, Widget[]>();

  constructor(candidates: Widget[], searched: string[]) {
    this.#searched = searched;
    for (const widget of candidates) {
      if (this.get(widget.name)) continue;
      this.all.push(widget);
      for (const name of widget.names) memoize(this.#byName, name.toLowerCase(), () => widget);
    }
  }

  get(name: string): Widget | undefined {
    return this.#byName.get(name.toLowerCase());
  }

  detect(rule: keyof Widget['detect'], value: string): Widget | undefined {
    return this.all.find(({ detect }) => detect[rule].includes(value));
  }

  /** The widgets that one of these layouts belongs to. */
  owning(layoutFiles: Iterable<string>): Widget[] {
    const owners: Widget[] = [];
    for (const file of layoutFiles)
      owners.push(...memoize(this.#owners, file, () => this.all.filter(({ folder }) => isInside(folder, file))));
    return owners;
  }

  with(first: Widget[]): WidgetSet {
    return first.length ? new WidgetSet([...first, ...this.all], this.#searched) : this;
  }

  /** How to mend an unknown name. */
  hint(name: string): string {
    const builtIn = this.all.filter(({ folder }) => isBuiltIn(folder));
    const names = builtIn.map((widget) => widget.name).join(', ');
    return `${suggestion(name, this.#byName.keys())}Looked in ${this.#searched.join(', ')} and among the built-in ones (${names}).`;
  }
}

/** Finds and reads widgets, frameworks and layouts, each once. Make a new one when any of their files changes. */
export class Library {
  readonly #project: Project;
  readonly #decksFolder: string;
  readonly #report: Report;
  readonly #widgets = new Map<string, Widget>();
  readonly #found = new Map<string, Widget[]>();
  readonly #visible = new Map<string, WidgetSet>();
  readonly #layouts = new Map<string, Layouts>();
  readonly #loadedLayouts = new Map<string, Map<string, Layout>>();

  constructor(project: Project, decksFolder: string, report: Report) {
    this.#project = project;
    this.#decksFolder = decksFolder;
    this.#report = report;
  }

  /**
   * The user's own come first. What Slidify copied into `libraries/` yields to the built-in one of its name, unless
   * that one needs packages of its own.
   */
  visible(kind: Kind, deckFolder: string): WidgetSet {
    return memoize(this.#visible, `${kind}:${deckFolder}`, () => {
      const folders = foldersUpTo(this.#decksFolder, deckFolder);
      const own = folders.map((folder) => join(folder, kind));
      const copied = folders.map((folder) => join(folder, 'libraries', kind));
      const rCharts = kind === 'widgets' ? folders.map((folder) => join(folder, 'libraries')) : [];
      const found = [...own, BUILT_IN[kind], ...copied, ...rCharts].flatMap((folder) => this.#readAll(folder));
      const isOptional = ({ folder, config }: Widget): boolean => isBuiltIn(folder) && 'peers' in config;
      const candidates = [...found.filter((widget) => !isOptional(widget)), ...found.filter(isOptional)];
      return new WidgetSet(
        candidates,
        [...own, ...copied].map((folder) => this.#project.display(folder)),
      );
    });
  }

  /** Whether the npm packages that a framework lists as `peers` are there. If not, it warns with the command. */
  hasPeers({ name, folder, config }: Widget, place: Place, report: Report): boolean {
    const missing = asList(config.peers).filter((peer) => !this.#project.inPackage(`${peer}/package.json`, folder));
    if (missing.length === 0) return true;
    report.warn(
      place,
      `The framework "${name}" is not installed, so this deck has the default one.`,
      `Run "npm install ${missing.join(' ')}".`,
    );
    return false;
  }

  /** The widgets that `ext_widgets: {package: folder}` names: in that npm package, or else among the user's. */
  external(written: unknown, available: WidgetSet, place: Place, report: Report): Widget[] {
    return Object.entries(asValues(written)).flatMap(([npmPackage, folders]) =>
      asList(folders).flatMap((path) => {
        const folder = this.#project.inPackage(`${npmPackage}/${path}`, this.#project.root);
        const widget =
          folder && kindOf(folder) === 'folder'
            ? this.#read(this.#project.guard(folder, place))
            : available.get(basename(path));
        if (widget) return [widget];
        report.warn(
          place,
          `There is no widget "${path}" in a package "${npmPackage}".`,
          available.hint(basename(path)),
        );
        return [];
      }),
    );
  }

  layouts(deckFolder: string, widgets: WidgetSet, framework: Widget): Layouts {
    const key = [deckFolder, framework.folder, ...widgets.all.map(({ folder }) => folder)].join();
    return memoize(this.#layouts, key, () => this.#findLayouts(deckFolder, widgets, framework));
  }

  #findLayouts(deckFolder: string, widgets: WidgetSet, framework: Widget): Layouts {
    const folders = [
      ...foldersUpTo(this.#decksFolder, deckFolder).map((folder) => join(folder, 'assets', 'layouts')),
      ...widgets.all.map(({ folder }) => join(folder, 'layouts')),
      join(framework.folder, 'layouts'),
      join(framework.folder, 'partials'),
      join(BUILT_IN.frameworks, 'common'),
    ];
    const filled = folders.filter((folder) => this.#project.list(folder).length > 0);
    const loaded = memoize(this.#loadedLayouts, filled.join(), () => new Map());
    return new Layouts(this.#project, folders, this.#report, loaded);
  }

  #readAll(parent: string): Widget[] {
    return memoize(this.#found, parent, () => {
      const outer = this.#project
        .list(parent)
        .filter((name) => !NOT_WIDGETS.has(name) && kindOf(join(parent, name)) === 'folder')
        .map((name) => this.#read(join(parent, name)))
        .filter((widget) => isUsable(widget, this.#project));
      const inner = outer
        .flatMap((widget) => containedFolders(widget, this.#project))
        .map((folder) => this.#read(folder));
      // The sort is stable, so a widget with a folder of its own replaces a contained one of its name.
      return [...outer, ...inner].sort((a, b) => naturalOrder(a.name, b.name));
    });
  }

  #read(folder: string): Widget {
    return memoize(this.#widgets, folder, () => readWidget(this.#project, folder, this.#report));
  }
}
