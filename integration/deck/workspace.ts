import type { Bundler } from './assets/bundler.ts';
import type { Library } from './widgets/library.ts';
import type { PublisherContext } from './assets/publisher.ts';
import type { Options } from '../base/options.ts';
import type { Project } from '../base/project.ts';
import type { Urls } from '../base/urls.ts';
import type { Values } from '../base/values.ts';

/** What all the decks of a site share while they render. */
export interface Workspace {
  options: Options;
  decksFolder: string;
  project: Project;
  library: Library;
  bundler: Bundler;
  urls: Urls;
  publishing: PublisherContext;
  /** `site` in layouts. */
  site: Values;
  /** Front matter from `defaults` and each config.yml down to a folder. */
  defaultsFor: (folder: string) => Values;
}
