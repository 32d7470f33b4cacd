// The commands and environments that need no code of their own.

/** Properties of CSS. */
export type Style = Record<string, string>;

const table = <Value>(entries: Record<string, Value>): Map<string, Value> =>
  new Map(
    Object.entries(entries).flatMap(([names, value]) => names.split(/\s+/).map((name) => [name, value] as const)),
  );

/** LaTeX's sizes do not multiply: `\small` inside `\tiny` is small. The widget sets `--latex-size` to the slide's own. */
export const sized = (share: number): Style => ({ 'font-size': `calc(var(--latex-size) * ${share})` });

/** Each holds to the end of its group, environment or slide, and may be used as an environment. */
export const DECLARATIONS = table<Style>({
  'tiny Tiny': sized(0.55),
  scriptsize: sized(0.7),
  footnotesize: sized(0.8),
  small: sized(0.9),
  normalsize: sized(1),
  large: sized(1.1),
  Large: sized(1.3),
  LARGE: sized(1.55),
  huge: sized(1.85),
  Huge: sized(2.25),
  'bf bfseries': { 'font-weight': '700' },
  'it itshape em sl slshape': { 'font-style': 'italic' },
  'tt ttfamily': { 'font-family': 'var(--lectern-mono,monospace)' },
  'sc scshape': { 'font-variant': 'small-caps' },
  'rm sf normalfont upshape mdseries': { 'font-weight': '400', 'font-style': 'normal' },
  'centering center': { 'text-align': 'center' },
  'raggedright flushleft': { 'text-align': 'left' },
  'raggedleft flushright': { 'text-align': 'right' },
});

/** Commands of one argument, as `tag` or `tag.class`. */
export const WRAPPERS = table({
  textbf: 'strong',
  'emph textit textsl': 'em',
  'texttt path lstinline': 'code',
  'underline uline ul': 'u',
  'sout st': 's',
  hl: 'mark',
  textsuperscript: 'sup',
  textsubscript: 'sub',
  enquote: 'q',
  textsc: 'span.latex-caps',
  alert: 'span.alert',
  structure: 'span.latex-structure',
  'fbox framebox boxed beamerbutton beamergotobutton beamerreturnbutton': 'span.latex-frame',
  'phantom hphantom invisible': 'span.latex-phantom',
  'text textrm textsf textnormal textup textmd mbox hbox makebox rlap llap smash': 'span',
  centerline: 'div.center',
  rightline: 'div.right',
  leftline: 'div',
  'caption subcaption': 'figcaption',
  framesubtitle: 'div.latex-subtitle',
  'frametitle section subsection subsubsection paragraph': 'h3',
});

/** Environments, as `tag` or `tag.class`, and how many arguments they take that only place them. */
export const CONTAINERS = table<[string, number]>({
  itemize: ['ul', 0],
  enumerate: ['ol', 0],
  description: ['ul.latex-description', 0],
  'quote quotation verse': ['blockquote', 0],
  'figure table': ['figure.latex-float', 0],
  wrapfigure: ['figure.latex-float', 2],
  columns: ['div.columns', 0],
  multicols: ['div.columns-2', 1],
  'frame overprint singlespace threeparttable tablenotes samepage document Shaded': ['div', 0],
  'spacing adjustbox textblock beamercolorbox': ['div', 1],
  'overlayarea adjustwidth': ['div', 2],
});

/** Boxes with a title, and the class that colours each. */
export const BLOCKS = table({
  'block tcolorbox theorem lemma corollary proposition definition fact proof problem solution remark': '',
  alertblock: ' latex-alert',
  'exampleblock example examples': ' latex-example',
});

/** Commands that are shorthand for other LaTeX. A digit before the colon counts their arguments. */
export const SHORTHANDS = table({
  'begincols columnsbegin': '0:\\begin{columns}',
  'endcols columnsend': '0:\\end{columns}',
  begincol: '0:\\begin{column}',
  endcol: '0:\\end{column}',
  smallskip: '0:\\vspace{3pt}',
  smallbreak: '0:\\vspace{3pt}',
  'medskip medbreak vfill': '0:\\vspace{6pt}',
  'bigskip bigbreak': '0:\\vspace{12pt}',
  'newline linebreak tabularnewline': '0:\\\\{}',
  ensuremath: '1:\\(#1\\)',
  'scalebox rotatebox raisebox hypertarget captionof': '2:{#2}',
  resizebox: '3:{#3}',
  texorpdfstring: '2:#1',
  shortstack: '1:{#1}',
  makecell: '1:{#1}',
  multirow: '3:{#3}',
  parbox: '2:\\begin{minipage}{#1}#2\\end{minipage}',
  footnotetext: '1:\\footnote{#1}',
  'SI qty': '2:#1\\,#2',
  'si num': '1:#1',
});

/** Commands that only tune the page, and how many arguments they take. Notes are never shown. */
export const IGNORED = table({
  [`noindent string indent selectfont relax protect newpage pagebreak clearpage framebreak nopagebreak null strut xspace / - @ !
    tightlist sffamily rmfamily justifying singlespacing onehalfspacing doublespacing leavevmode makeatletter makeatother
    maketitle titlepage appendix sloppy footnotemark hss vss break nobreak boldmath unboldmath begingroup endgroup
    hline toprule midrule bottomrule addlinespace endhead endfirsthead endfoot endlastfoot`]: 0,
  [`label note thispagestyle pagestyle setstretch linespread hypersetup captionsetup usetikzlibrary tikzset lstset
    usepackage usebeamerfont usebeamercolor metroset vphantom cline noalign rowcolor cellcolor index nocite pagenumbering`]:
    1,
  'setlength addtolength setcounter addtocounter setbeamercolor setbeamerfont setbeamertemplate': 2,
  'setbeamercovered setbeamersize': 1,
});

export const SYMBOLS = table({
  'ldots dots textellipsis': '…',
  LaTeX: 'LaTeX',
  TeX: 'TeX',
  textbackslash: '\\',
  textasciitilde: '~',
  textasciicircum: '^',
  textunderscore: '_',
  textbar: '|',
  textless: '<',
  textgreater: '>',
  textendash: '–',
  textemdash: '—',
  textbullet: '•',
  textdegree: '°',
  textquotesingle: "'",
  textdollar: '$',
  'copyright textcopyright': '©',
  textregistered: '®',
  texttrademark: '™',
  'pounds textsterling': '£',
  'euro texteuro': '€',
  checkmark: '✓',
  dag: '†',
  slash: '/',
  vdots: '⋮',
  vline: '|',
  S: '§',
  ss: 'ß',
  ae: 'æ',
  aa: 'å',
  AA: 'Å',
  o: 'ø',
  O: 'Ø',
  l: 'ł',
  i: 'i',
  quad: '\u2003',
  qquad: '\u2003\u2003',
  'enspace space ; :': '\u2002',
  ', thinspace': '\u202f',
});

/** `\"o` and `\c{c}` as combining marks. */
export const ACCENTS = table({
  '`': '\u0300',
  "'": '\u0301',
  '^': '\u0302',
  '~': '\u0303',
  '=': '\u0304',
  u: '\u0306',
  '.': '\u0307',
  '"': '\u0308',
  H: '\u030b',
  v: '\u030c',
  c: '\u0327',
});
