import fc from 'fast-check';

/** Pieces of every syntax that the parsers know, to be thrown together. */
const SYNTAX = [
  '\n¦\n¦\n\n¦\n\n¦ ¦  ¦    ¦\t¦\u00a0¦a¦R¦1¦\u00e9¦\u6570¦\u0000',
  '\ufdd0¦\ufdd2¦\ud800',
  '---¦\n\n---¦\n\n--- ¦\n\n--- &twocol¦\n\n--- &radio¦\n\n--- &tabs¦\n\n--- &vertical',
  '\n\n--- .YAML\n¦!SLIDE¦<!-- --- ¦===¦\n===\n',
  '\n***¦\n*** =left¦\n*** =pnotes¦\n*** .hint¦.a¦#a¦&a¦id: ¦class: ¦bg:¦left: 30%',
  'layout: true¦template: a¦name: a',
  '# ¦\n## ¦> ¦- ¦1. ¦* ¦_¦**¦`¦```¦\n```r\n¦\n```{r}\n¦```{=html}',
  '\n```horizon\n¦\n```chart\n¦\n```mermaid\n¦~~~',
  '$¦$$¦\\(¦\\)¦\\[¦\\]¦\\¦\\frac¦\\def\\a{\\a\\a}¦\\begin{align}¦\\end{align}',
  '\\begincols¦\\begincol{.4\\textwidth}¦\\endcol¦\\endcols',
  '[¦]¦(¦)¦![¦](a.png)¦](%)¦[^a]¦\n[^a]: ¦^[¦[@a]¦[a]: b¦{¦}¦{.a}',
  '{{¦}}¦{{page.title}}¦|¦\n-|-\n¦:¦"¦\'¦=',
  '<¦>¦<div>¦</div>¦<div class="notes">¦<!--¦-->¦<script>¦</script>¦<style>¦url(',
  '<pre>¦<svg>¦<table>¦<img src=¦<iframe ¦<h2>¦&#',
  '\n:::¦\n::: ¦\n::: columns\n¦\n::: notes\n¦\n::: {.panel-tabset}\n¦\n::: {.theorem}\n¦\n\n. . .\n\n',
  '\n--\n¦\n???\n¦.pull-left[¦.fragment ',
  '<HorizonChart ¦<Chart ¦<Widget name=¦data: ¦data={[{a: 1}]} ¦x: a\n¦y=a ¦type: bar\n¦/>',
];

const SETTINGS = [
  '\n¦\n¦\n  ¦\n\t¦\n- ¦ ¦: ¦:¦a¦1.10¦~¦true¦[¦]¦{¦}¦,¦"¦\'¦#¦@¦`¦|¦>¦?¦&a ¦*a¦!!¦<<: ¦\\¦%¦...¦__proto__',
  ...'title author date lang logo slug layout widgets ext_widgets assets url css aspect output format framework revealjs theme hitheme highlight math slideLevel dialect bibliography csl nocite github onefile cdn'
    .split(' ')
    .map((key) => `\n${key}: `),
];

const DATA = [
  '\n¦\n¦\r\n¦,¦,¦,¦;¦\t¦"¦ ¦x¦y¦x,y\n¦1¦2¦0¦-3¦.¦1e308¦1e-320¦NA¦Inf¦%¦$¦2020¦2020-01-02¦03/04/2020¦Jan 1 2000¦T25:00¦sep=',
  '\n1,2¦\n2,-1¦\n2020-02-30,1¦[¦]¦{¦}¦"x":¦null¦</script>',
];

const BIBTEX = [
  '@book{a,¦\n@article{b,¦@string{¦@misc(¦author=¦title=¦year=¦editor=¦pages=¦crossref=¦url=¦{¦{¦}¦}¦},¦"¦,¦#¦\n¦ ¦ and ¦others',
  'a¦Ash¦van¦2020¦--¦\\¦\\"o¦\\emph¦$¦%¦<b>',
];

const soupOf = (groups: string[]) =>
  fc
    .array(fc.constantFrom(...groups.flatMap((group) => group.split('¦'))), { maxLength: 60, size: 'max' })
    .map((pieces) => pieces.join(''));

export const DIALECTS = ['slidify', 'pandoc', 'ioslides', 'quarto', 'rstudio', 'xaringan'];

export const [soup, settingsSoup, dataSoup, bibtexSoup] = [SYNTAX, SETTINGS, DATA, BIBTEX].map(soupOf);

const BLOCKS: ((word: () => string) => string)[] = [
  (word) => `${word()} *${word()}* \`${word()}\``,
  (word) => `# ${word()}`,
  (word) => `## ${word()} {.wide}`,
  (word) => `${word()}\n===`,
  (word) => `${word()}\n---`,
  (word) => `- ${word()}\n  - ${word()}`,
  (word) => `> - ${word()}\n> - ${word()}`,
  (word) => `> ${word()}\n>\n> ---\n>\n> ${word()}`,
  (word) => `\`\`\`\n${word()}\n\n---\n*** ${word()}\n\`\`\``,
  (word) => `    ${word()}`,
  (word) => `$$\\text{${word()}}$$`,
  (word) => `${word()} | ${word()}\n---|---\n${word()} | ${word()}`,
  (word) => `<div>${word()}`,
  (word) => `</div>${word()}`,
  (word) => `<center>**${word()}**</center>`,
  (word) => `::: box\n${word()}\n:::`,
  (word) => `::: box\n${word()}`,
  (word) => `::: {.callout-note}\n## ${word()}\n${word()}\n:::`,
  (word) => `::: notes\n${word()}\n:::`,
  (word) => `${word()}^[${word()}]`,
  (word) => `Note: ${word()}`,
  (word) => `. . .\n\n${word()}`,
  (word) => `.pull-left[${word()}]`,
  (word) => `***\n${word()}`,
  (word) => `*** =left\n${word()}`,
  (word) => `*** =title\n### ${word()}`,
  (word) => `*** =pnotes\n${word()}`,
  (word) => `*** .hint\n${word()}`,
  ...['', '.a', '&twocol', '&blank', '&title-only', '&caption', '&vertical', '&tabs', '&carousel', '&gone'].map(
    (properties) => () => `--- ${properties}`,
  ),
];

/** A deck whose every word is unique, with those words. */
export const wordedDeck = fc.array(fc.constantFrom(...BLOCKS), { maxLength: 25, size: 'max' }).map((blocks) => {
  const words: string[] = [];
  const word = () => words[words.push(`café${words.length}x`) - 1];
  return { body: blocks.map((block) => block(word)).join('\n\n'), words };
});
