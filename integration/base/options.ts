import { suggestion } from './text.ts';
import { isValues, merge, own } from './values.ts';

export interface LecternOptions {
  /** The folder of decks, from the project's root. Default: `src/decks`. */
  dir?: string;
  /** Where the decks are served. `/` is allowed. Default: `/decks`. */
  route?: string;
  /** The title of the course index. */
  title?: string;
  /** Front matter for every deck. */
  defaults?: Record<string, unknown>;
  /** Build the course index. Default: true. */
  index?: boolean;
  /** Build the search index. Default: true. */
  search?: boolean;
  /** `false` keeps speaker notes and comments out of the build. Default: true. */
  notes?: boolean;
  /** Make warnings fail the build. Default: false. */
  strict?: boolean;
  /** Export each deck as a PDF during the build. Needs Chromium. Default: false. */
  pdf?: boolean;
  /** `false` publishes pictures exactly as they came, and does not make them lighter. Default: true. */
  pictures?: boolean;
  /** Run the R and Python chunks of `.deck.Rmd` and `.deck.qmd` files. Default: false. */
  knit?: boolean;
  /** The Python that runs chunks: a command, or a path from the project's root. Default: `.venv`, then the PATH. */
  python?: string;
}

export type Options = Required<LecternOptions>;

const DEFAULTS: Options = {
  dir: 'src/decks',
  route: '/decks',
  title: 'Slide decks',
  defaults: {},
  index: true,
  search: true,
  notes: true,
  strict: false,
  pdf: false,
  pictures: true,
  knit: false,
  python: '',
};

/** What is wrong with the options as written, and how to mend it. */
export function checkOptions(options: LecternOptions): { message: string; hint: string } | undefined {
  const names = Object.keys(DEFAULTS);
  for (const [name, value] of Object.entries(options)) {
    const usual = own(DEFAULTS, name);
    if (usual === undefined) {
      return {
        message: `lectern() has no option "${name}".`,
        hint: `${suggestion(name, names)}The options are ${names.join(', ')}.`,
      };
    }
    if (value === undefined || (isValues(usual) ? isValues(value) : typeof value === typeof usual)) continue;
    return {
      message: `The option "${name}" of lectern() must be of type ${typeof usual}, not ${JSON.stringify(value)}.`,
      hint: `For example: ${name}: ${JSON.stringify(usual)}`,
    };
  }
  if (/[[\]?#\\]|(^|\/)\.\.?(\/|$)/.test(options.route ?? '')) {
    return { message: `The route "${options.route}" is not a plain path.`, hint: 'Write it like "/decks", or "/".' };
  }
  return undefined;
}

export function withDefaults(options: LecternOptions): Options {
  return merge(DEFAULTS, { ...options }) as Options;
}
