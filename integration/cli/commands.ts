export interface Flag {
  /** The word for its value in the help. A flag with neither this nor `choices` takes no value. */
  value?: string;
  choices?: string[];
  about: string;
}

export interface Arguments {
  /** A flag that takes no value has the empty text. */
  flags: Partial<Record<string, string>>;
  operands: string[];
}

export interface Command {
  operands: string;
  summary: string;
  details: string;
  flags: Record<string, Flag>;
  /** `run` resolves to the exit status. */
  load: () => Promise<{ run: (written: Arguments) => Promise<number> }>;
}

const EXPORT_DETAILS =
  'A DECK is a file, a folder, or a name such as week-01/intro. With none, all decks are exported.\n' +
  'Needs Chromium, Chrome or Edge. If yours is not found, set LECTERN_CHROMIUM to its path.';

export const COMMANDS: Record<string, Command> = {
  init: {
    operands: '',
    summary: 'Make this folder, or this Astro site, a course with a sample deck',
    details: 'It overwrites nothing. In an existing astro.config it adds an import and lectern(), and removes nothing.',
    flags: {
      netlify: { about: 'Also write netlify.toml' },
      pages: { about: 'Also write a workflow for GitHub Pages' },
    },
    load: () => import('./init/index.ts'),
  },
  pdf: {
    operands: '[DECK...]',
    summary: 'Export decks as PDFs, as slides or as handouts',
    details: EXPORT_DETAILS,
    flags: {
      out: { value: 'DIR', about: 'Where the PDFs go (default: pdf, in the project)' },
      force: { about: 'Overwrite files there that Lectern did not write' },
      pack: { about: 'Also merge them into one course pack' },
      handout: { about: 'Put several slides on a page, with room for notes' },
      slides: { choices: ['1', '2', '3', '4', '6'], about: 'Slides on a handout page (default: 3)' },
      paper: { choices: ['a4', 'letter'], about: "The handout's paper (default: a4)" },
      notes: { choices: ['lines', 'speaker', 'none'], about: "What goes with a handout's slides (default: lines)" },
    },
    load: () => import('./pdf.ts'),
  },
  pptx: {
    operands: '[DECK...]',
    summary: 'Export decks as PowerPoint files that can be edited',
    details: EXPORT_DETAILS,
    flags: {
      out: { value: 'DIR', about: 'Where the files go (default: pptx, in the project)' },
      force: { about: 'Overwrite files there that Lectern did not write' },
    },
    load: () => import('./pptx.ts'),
  },
  check: {
    operands: '',
    summary: 'Find overflowing slides, broken links, missing images and alt text',
    details: 'Also lists the warnings and errors of the build. Exits with 1 if it finds anything.',
    flags: { json: { about: 'Print the findings as JSON' } },
    load: () => import('./check.ts'),
  },
  import: {
    operands: 'FOLDER',
    summary: 'Copy a course that was written for another tool into the folder of decks',
    details:
      'It takes Quarto, R Markdown, pandoc and beamer, xaringan, Marp, reveal-md, HackMD and Slidify.\n' +
      'It never changes FOLDER or overwrites a file, and it lists what needs your eye.',
    flags: {},
    load: () => import('./import/command.ts'),
  },
};
