import type { TableSettings } from './table/settings.ts';
import type { Table } from './table/table.ts';
import type { Values } from '../../base/values.ts';

/** One use of a widget. docs/widgets.md describes this file for widget authors, so it is public. */
export interface WidgetInstance {
  kind: 'fence' | 'tag' | 'math';
  /** Unique on the page. */
  id: string;
  /** The fence's language, or the tag's name. */
  name: string;
  /** The fence's body, or the TeX. */
  source: string;
  /** The fence's YAML, or the tag's attributes. With `body: text`, the `key=value` pairs after the fence's language. */
  params: Values;
  /** The `.class` names after the fence's language. */
  classes: string[];
  /** False for math within a line. */
  display: boolean;
}

export interface WidgetContext {
  /** The deck's front matter. */
  page: Values;
  /** The widget's config.yml, with the deck's overrides. */
  config: Values;
  /** The widget's own, and new for each page. */
  state: Values;
  /** `param` names the parameter at fault, so that the message can give its line. A number counts a fence's lines. */
  warn(message: string, hint: string, param?: string | number): void;
  /** Tells of a guess that is probably right. Unlike a warning, it does not fail `strict`. */
  notice(message: string, hint: string, param?: string | number): void;
  fail(message: string, hint: string, param?: string | number): never;
  /** An English phrase in the deck's language, as text, with `values` in place of each `{name}`. */
  word(phrase: string, values?: Record<string, string | number>): string;
  /** Reads rows, columns, or a file beside the deck. `settings` overrule the reader's guesses. */
  table(data: unknown, settings?: TableSettings): Table;
  /** Renders code as a fence of that language is rendered. */
  fence(language: string, source: string): Promise<WidgetOutput>;
  /** The file at a path, or all files below it, by their names from the deck or from the top of an npm package. */
  files(path: string, npmPackage?: string): Record<string, string>;
  /** Publishes files or bytes under the given names in one folder, and returns its URL. A onefile deck has no folders. */
  publish(label: string, files: Record<string, string | Uint8Array>): string | undefined;
}

export interface WidgetOutput {
  html: string;
  /** What the widget's `module` is given in the browser. */
  params?: unknown;
  /** Other widgets that this HTML needs. */
  widgets?: string[];
  /** The HTML needs nothing of this widget's own: no module, styles or `setup`. */
  plain?: boolean;
}

export interface WidgetSetup {
  css?: string | string[];
  jshead?: string | string[];
  js?: string | string[];
  ready?: string | string[];
  /** HTML for the page's head. */
  head?: string;
}

type Awaitable<Value> = Value | Promise<Value>;

/** What the file named by `render:` may export. All of it runs at build time. */
export interface WidgetHooks {
  render?(instance: WidgetInstance, context: WidgetContext): Awaitable<WidgetOutput>;
  /** Rewrites a slide that has one of the widget's layouts or classes. */
  transform?(html: string, slide: Values, context: WidgetContext): Awaitable<string>;
  /** Turns a file that `detect: {image: […]}` names into one that a browser can show. */
  image?(bytes: Uint8Array, context: WidgetContext): Awaitable<{ extension: string; bytes: Uint8Array }>;
  /** Runs once for a page that uses the widget, after all else, and adds to the assets in config.yml. */
  setup?(context: WidgetContext): Awaitable<WidgetSetup>;
}
