import type { Project } from '../../base/project.ts';
import type { Values } from '../../base/values.ts';
import type { Traits } from '../source/dialect.ts';
import type { FrontMatter } from '../source/front-matter.ts';
import type { DeckBody } from '../source/model.ts';

/** A deck whose code is to be run. */
export interface Job {
  file: string;
  text: string;
  frontMatter: FrontMatter;
  /** The front matter with what the dialect adds to it. */
  settings: Values;
  written: DeckBody;
  /** Whether `written` has the lines of included files. */
  hasIncludes?: boolean;
  traits: Traits;
  project: Project;
  /** The option of that name. */
  python: string;
  /** Gathers the absolute paths that the code opens or asks about. */
  reads: Set<string>;
}

/** What this machine lacks to run a deck. */
export class Missing extends Error {
  readonly needs: string;
  readonly fix: string;

  constructor(cause: string, needs: string, fix: string) {
    super(cause);
    this.needs = needs;
    this.fix = fix;
  }
}
