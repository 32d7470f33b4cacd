// The libraries that the package carries in dist/node_modules, because their npm packages are many times larger than
// what runs. Each is a devDependency, or comes with one. pack-libraries.mjs reads this list.

/**
 * Bundled with their dependencies, but for those in this list. `entries` are the paths that can be imported, and are
 * `['.']` unless given. `isForNode` marks one that needs Node's modules, and `isRequired` one that we load with `require`.
 */
export const BUNDLED = {
  '@cantoo/pdf-lib': {},
  '@codemirror/commands': {},
  '@codemirror/language': {},
  '@codemirror/legacy-modes': { entries: ['./mode/python', './mode/r'] },
  '@codemirror/state': {},
  '@codemirror/view': {},
  '@lezer/common': {},
  '@lezer/highlight': {},
  '@retorquere/bibtex-parser': {},
  '@unified-latex/unified-latex-util-pegjs': { isRequired: true },
  'fast-png': {},
  linkedom: {},
  pptxgenjs: { isForNode: true, isRequired: true },
  'read-excel-file': { entries: ['./node'], isForNode: true },
  'style-mod': {},
};

/** These have a bundle of their own, so its `files` are copied. */
export const COPIED = {
  '@hyzyla/pdfium': {
    files: ['dist/index.esm.js', 'dist/index.esm.browser.js', 'dist/pdfium.wasm'],
    exports: {
      '.': { browser: './dist/index.esm.browser.js', default: './dist/index.esm.js' },
      './pdfium.wasm': './dist/pdfium.wasm',
    },
  },
  mermaid: {
    // mermaid.min.js is for a widget or a deck that names it as a classic script.
    files: ['dist/mermaid.esm.min.mjs', 'dist/chunks/mermaid.esm.min/*.mjs', 'dist/mermaid.min.js'],
    exports: { '.': './dist/mermaid.esm.min.mjs', './*': './*' },
    notice: `==== Built into Mermaid, which does not name them as dependencies ====

Each is under the MIT licence, whose text is above.

langium: Copyright 2021 TypeFox GmbH
chevrotain-allstar: Copyright 2022 TypeFox GmbH
fastdom: Copyright (c) 2016 Wilson Page
js-yaml: Copyright (C) 2011-2015 by Vitaly Puzrin
vscode-jsonrpc, vscode-uri and the vscode-languageserver packages: Copyright (c) Microsoft Corporation`,
  },
};
