// What the build hands to the page, and what a runtime hands back.

export type Language = 'python' | 'r';

export const LANGUAGES = {
  python: { name: 'Python', npmPackage: 'pyodide' },
  r: { name: 'R', npmPackage: 'webr' },
} as const;

/** A cell that the student sees. */
export interface Cell {
  language: Language;
  code: string;
  /** Its place among the deck's cells. */
  order: number;
  exercise: string;
  /** The name of its variables: `global`, a name that cells share, or `''` for a new copy of the global ones. */
  envir: string;
  isEditable: boolean;
  persists: boolean;
  showsOutput: boolean;
  showsWarnings: boolean;
  /** In seconds, or 0 for none. */
  timeLimit: number;
  /** Of a plot, in inches. */
  width: number;
  height: number;
}

/** The hidden code of an exercise. */
export interface Exercise {
  setup: string;
  check: string;
  solution: string;
}

export interface RuntimeSettings {
  /** The folder of the runtime's own files. */
  url: string;
  /** The URLs of data files, by the paths that code opens. */
  files: Record<string, string>;
  /** The names of packages to load at the start. */
  packages: string[];
  /** The URLs of wheels, or of R's `.tgz` packages. */
  archives: string[];
  /** Hosts that have packages. */
  repos: string[];
}

/** All that a deck's cells of one language share. */
export interface SessionSettings extends RuntimeSettings {
  exercises: Record<string, Exercise>;
  /** Cells that run by themselves, before the first run of a later one. */
  preludes: Cell[];
}

export interface Job extends Exercise, Pick<Cell, 'code' | 'exercise' | 'envir' | 'width' | 'height'> {}

/** `html` is searched for tables, `table` has rows of cells as JSON, and `image` is a `data:` URL. */
export interface Output {
  kind: 'text' | 'warning' | 'error' | 'html' | 'table' | 'image' | 'right' | 'wrong';
  text: string;
}

export interface Runtime {
  /** Resolves when the runtime, its packages and the data files are loaded. */
  ready: Promise<void>;
  /** Fetches the packages that some code imports. */
  prepare(code: string): Promise<void>;
  run(job: Job, show: (output: Output) => void): Promise<void>;
  /** Ends the worker, whatever it is doing. */
  end(): void;
}
