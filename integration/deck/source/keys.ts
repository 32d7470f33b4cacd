// Every key of front matter and config.yml. The reader, the checks and the JSON Schema are all made from this table.

/** `texts` is a list for which one text may stand. `any` has several forms. */
export type Kind = 'text' | 'texts' | 'switch' | 'number' | 'mapping' | 'any';

export interface Key {
  kind: Kind;
  /** What an editor shows of it. */
  about: string;
  /** Values for an editor to offer. Others are allowed. */
  examples?: string[];
  /** `Title:` is read as `title:`. A key with this takes that spelling from users' layouts, so later keys lack it. */
  anyCase?: boolean;
}

const key = (kind: Kind, about: string, examples?: string[]): Key => ({ kind, about, examples });
const anyCase = (kind: Kind, about: string, examples?: string[]): Key => ({ kind, about, examples, anyCase: true });

// prettier-ignore
export const KEYS: Record<string, Key> = {
  title: anyCase('text', 'The title. It gives the deck a title slide.'),
  subtitle: anyCase('text', 'Shown under the title.'),
  author: anyCase('any', 'A name, a list of names, or mappings that each have a name.'),
  job: anyCase('texts', 'Shown under the author.'),
  institute: anyCase('any', 'Where the author works.'),
  date: anyCase('text', 'The date on the title slide and in the course index.'),
  description: anyCase('text', 'For the course index and meta tags.'),
  tags: anyCase('any', 'A list of words by which <DeckList> and the collection can choose decks.'),
  lang: anyCase('text', 'The language of the deck.', ['en', 'de', 'fr', 'es', 'pt', 'it', 'zh', 'ja', 'ko', 'ar']),
  words: key('any', 'Your own words for those that Lectern shows, each under its English.'),
  dir: anyCase('text', 'The direction of the text, if it is not that of the language.', ['ltr', 'rtl']),
  logo: anyCase('any', 'An image beside the deck or in assets/img.'),
  biglogo: anyCase('text', 'An image for the title slide.'),
  license: anyCase('any', 'The licence of the deck.', ['by-nc-sa']),
  github: anyCase('any', 'The repository of the deck, as user and repo.'),
  footer: anyCase('any', 'Shown at the foot of each slide.'),
  aspect: anyCase('text', 'The shape of a slide.', ['16:9', '4:3']),
  framework: anyCase('text', 'What shows the slides.', ['lectern', 'revealjs']),
  theme: anyCase('any', 'The look of the slides. light or dark may follow a name.', ['academic', 'seminar', 'bold', 'contrast', 'light', 'dark']),
  hitheme: anyCase('text', 'The colours of code.', ['github', 'monokai', 'tomorrow', 'zenburn']),
  layout: anyCase('any', 'The layout of the page, or the default layout of its slides.'),
  incremental: anyCase('switch', 'Reveal every list item by item.'),
  transition: anyCase('any', 'How one slide gives way to the next.'),
  revealjs: anyCase('any', 'Options for reveal.js.'),
  dialect: anyCase('text', 'The tool that the deck was written for.', ['pandoc', 'quarto', 'xaringan', 'marp', 'reveal-md']),
  slideLevel: anyCase('any', 'The level of the headings that start slides.'),
  'slide-level': anyCase('any', 'The same as slideLevel.'),
  slide_level: anyCase('any', 'The same as slideLevel.'),
  bibliography: anyCase('texts', 'The files that hold the works to cite.'),
  csl: anyCase('text', 'A file with the style of the citations.'),
  nocite: anyCase('any', 'Works to list although they are not cited.'),
  references: anyCase('any', 'Works to cite, written in place.'),
  'reference-section-title': anyCase('text', 'The heading of the references slides.'),
  'suppress-bibliography': anyCase('switch', 'Leave out the references slides.'),
  widgets: anyCase('any', 'Widgets to load although no slide is seen to need them.'),
  ext_widgets: anyCase('any', 'Folders of further widgets.'),
  cdn: anyCase('switch', 'Load the files of widgets from their CDNs.'),
  assets: anyCase('mapping', 'More files or URLs for the page, under css, js and jshead.'),
  css: anyCase('texts', 'More stylesheets for the page.'),
  onefile: anyCase('switch', 'Build one HTML file with everything inside.'),
  draft: anyCase('switch', 'Show the deck in astro dev only.'),
  order: anyCase('number', 'The place of the deck in its folder.'),
  slug: anyCase('text', 'The whole path of the deck below the route.'),
  mode: anyCase('text', 'From Slidify. standalone means onefile.', ['selfcontained', 'standalone']),
  url: anyCase('any', 'From Slidify. Its assets is the path of the assets folder.'),
  highlighter: anyCase('text', 'From Slidify. It is accepted and needs nothing.'),
  knit: anyCase('any', 'From Slidify. It is accepted and needs nothing.'),
  replace: anyCase('any', 'From Slidify. It is accepted and needs nothing.'),
  output: anyCase('any', 'From R Markdown: the format of the slides, with its options.'),
  jupyter: key('any', 'From Quarto: the name of the Jupyter kernel that runs Python chunks.'),
  engine: key('text', 'From Quarto. With knitr, Python chunks run in R, through reticulate.', ['jupyter', 'knitr']),
  params: anyCase('mapping', 'From R Markdown: values for the chunks.'),
  format: anyCase('any', 'From Quarto: the format of the slides, with its options.'),
  execute: key('mapping', 'From Quarto: options for all chunks.'),
  pyodide: key('mapping', 'For live Python cells: their packages, repos and resources.'),
  webr: key('mapping', 'For live R cells: their packages, repos and resources.'),
  resources: key('any', 'Files and folders that live cells can read.'),
  'header-includes': key('any', 'From pandoc: LaTeX macros for the deck.'),
  marp: key('switch', 'From Marp: read the deck as Marp does.'),
  header: key('any', 'Shown at the head of each slide.'),
  paginate: key('any', 'From Marp: show slide numbers.'),
  headingDivider: key('any', 'From Marp: the levels of the headings that start slides.'),
  separator: key('text', 'From reveal-md: a pattern for the line between slides.'),
  verticalSeparator: key('text', 'From reveal-md: a pattern for the line between vertical slides.'),
  notesSeparator: key('text', 'From reveal-md: a pattern for the start of the notes.'),
  revealOptions: key('mapping', 'From reveal-md: options for reveal.js.'),
  slideOptions: key('mapping', 'From HackMD: options for reveal.js.'),
  size: key('text', 'From Marp: the shape of a slide.', ['16:9', '4:3']),
  style: key('text', 'From Marp: CSS for the deck.'),
  class: key('texts', 'From Marp: classes for each slide.'),
  color: key('text', 'From Marp: the colour of the text.'),
  backgroundColor: key('text', 'From Marp: the colour behind each slide.'),
  backgroundImage: key('text', 'From Marp: the picture behind each slide.'),
  'include-in-header': key('any', 'From pandoc: files of LaTeX macros, or of HTML for the head.'),
  'include-before-body': key('any', 'From pandoc: HTML to put before the slides.'),
  'include-after-body': key('any', 'From pandoc: HTML to put after the slides.'),
  'date-format': key('text', 'From Quarto: how the date is shown.', ['full', 'long', 'medium', 'short', 'iso']),
  crossref: key('any', 'From Quarto: the words of captions and references, such as fig-title.'),
  'metadata-files': key('texts', 'From Quarto: YAML files with more front matter.'),
  'number-sections': key('switch', 'From Quarto: number the headings.'),
  'auto-stretch': key('switch', "From Quarto: a slide's only picture takes the room that is left."),
  width: key('any', 'From Quarto: the width of a slide in pixels.'),
  height: key('any', 'From Quarto: the height of a slide in pixels.'),
  smaller: key('switch', 'From Quarto: smaller text on each slide.'),
  center: key('switch', 'From Quarto: centre each slide from top to bottom.'),
  affiliations: key('any', 'From Quarto: the places that authors refer to by id.'),
  'tbl-colwidths': key('any', 'From Quarto: the widths of the columns of each table.'),
  'title-slide-attributes': key('mapping', 'From Quarto: properties of the title slide.'),
};
