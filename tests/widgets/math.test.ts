import { describe, expect, test } from 'vitest';
import { openSite, renderDeck, renderEntry, textOf, textsOf } from '../support/deck.ts';

const tex = String.raw;
const display = (...formulas: string[]) => formulas.map((formula) => `$$${formula}$$`).join('\n\n');
const mathml = ({ document }) => [...document.querySelectorAll('math')].map((math) => math.outerHTML);

describe('formulas', () => {
  test('become MathML with one font and no script', async () => {
    const deck = await renderDeck(tex`Let $e^{{k}}$ be` + '\n\n```math\n\\frac12\n```');
    expect(textsOf(deck.document, 'math:not([display]) > msup')).toEqual(['ek']);
    expect(textsOf(deck.document, 'p > math[display=block] > mfrac')).toEqual(['12']);
    const sheet = deck.asset(deck.document.querySelector('link[href*="/math."]').getAttribute('href'));
    expect(sheet).toMatch(/url\("\/_astro\/lectern\/stix-two-math[^"]*woff2"\)/);
    expect(deck.html).not.toContain('data-island');
  });

  test('a deck with none loads nothing for them', async () => {
    expect((await renderDeck('It costs $5 and $10.')).html).not.toMatch(/temml|\/math\./i);
  });

  test.for([
    [tex`\mathcolor{red}{x}`, tex`\textcolor{red}{x}`],
    [tex`\begin{multlined}a\\b\end{multlined}`, tex`\begin{gathered}a\\b\end{gathered}`],
  ])('%s is read as %s', async ([written, meant]) => {
    const deck = await renderDeck(display(written, meant));
    expect([deck.messages, mathml(deck)[0]]).toEqual([[], mathml(deck)[1]]);
  });

  test('brackets and punctuation are joined to their formula, and words are not', async () => {
    const { document } = await renderDeck('So ($x$), or $y$ and $z$, $w$.');
    expect(textsOf(document, '.math-joined')).toEqual(['(x),', 'z,', 'w.']);
  });

  test('underscores across lines are not emphasis', async () => {
    const { document } = await renderDeck('$$\n\\bar{u}_{t} + \\bar{v}_{t}\n$$');
    expect([document.querySelectorAll('msub').length, document.querySelector('em')]).toEqual([2, null]);
  });

  test('a colour is lightened for dark slides, and text that looks like a style is not', async () => {
    const { document } = await renderDeck(tex`$\color{blue} x \text{color:red;}$`);
    expect(document.querySelector('mi').getAttribute('style')).toMatch(/^color:#0000FF;color:light-dark\(#0000FF,/);
    expect(textsOf(document, 'mtext')).toEqual(['color:red;']);
  });
});

test.for([
  [tex`\mbox{if $x$ is}`, tex`\text{if $x$ is}`],
  [tex`\mbox{max_n 5% #}`, tex`\text{max\_n 5\% \#}`],
  [tex`\begin{eqnarray}a &=& b \nonumber\\ & & +c\end{eqnarray}`, tex`\begin{align*}a&=b\\&+c\end{align*}`],
  [
    tex`x \begin{eqnarray*}a&=&\begin{matrix}1&2&3\end{matrix}\end{eqnarray*}`,
    tex`x \begin{aligned}a&=\begin{matrix}1&2&3\end{matrix}\end{aligned}`,
  ],
  [tex`a=b \\ c=d`, tex`\begin{gathered}a=b\\c=d\end{gathered}`],
  [tex`a&=b \\ c&=d`, tex`\begin{aligned}a&=b\\c&=d\end{aligned}`],
  [tex`x^\hat{a} + y_\max + e^\left(z\right)`, tex`x^{\hat{a}} + y_{\max} + e^{\left(z\right)}`],
  [tex`\frac{\hat\mathbf x}{\sqrt[3]{2}}`, tex`\frac{\hat{\mathbf{x}}}{\sqrt[3]{2}}`],
  [tex`\color{red}{x} y`, tex`\textcolor{red}{x} y`],
  [tex`\require{cancel}\bbox[5px]{x} \hfill`, tex`{x}`],
  [tex`a &lt; b`, tex`a < b`],
  [tex`\pmatrix{a&b\cr c&d}`, tex`\begin{pmatrix}a&b\\c&d\end{pmatrix}`],
  [tex`\begin{array}[t]{@{}l*{2}{r}}a&b&c\end{array}`, tex`\begin{array}{lrr}a&b&c\end{array}`],
  [tex`\mathbbm{1}`, tex`\mathbb{1}`],
  [tex`\begin{equation}a\end{equation}`, tex`\begin{equation*}a\end{equation*}`],
  [tex`\newcommand{\R}{r}\renewcommand\f[2]{#2^#1}\f a\R`, tex`r^a`],
  [tex`\newcommand{\E}[2][X]{E_#1 #2}\E{a}\E[Y]{b}`, tex`E_X a E_Y b`],
  [tex`\DeclareMathOperator*{\am}{arg\,min}\am_x`, tex`\operatorname*{arg\,min}_x`],
])('%s is read as %s', async ([written, meant]) => {
  const deck = await renderDeck(display(written, meant));
  expect(deck.messages).toEqual([]);
  const [first, second] = mathml(deck);
  expect(first).toContain('<math');
  expect(first).toBe(second);
});

test('chemistry, and a display environment between single dollars', async () => {
  const deck = await renderDeck(tex`$\ce{H2O}$ and $\begin{align}a&=b\end{align}$ and $\unicode{x2135}$`);
  expect(deck.messages).toEqual([]);
  expect(textsOf(deck.document, 'math')).toEqual([expect.stringMatching(/H.*2.*O/), 'a=b', 'ℵ']);
});

describe('macros', () => {
  const definitions = tex`$\newcommand{\one}{1} \def\two{2} \DeclareMathOperator{\Var}{Var} \let\al\alpha$`;

  test('last for the deck, and their definitions show nothing', async () => {
    const deck = await renderDeck(`${definitions}\n\n---\n\n` + tex`$\one+\two+\al+\Var$`);
    expect(deck.messages).toEqual([]);
    expect(deck.slides[0].querySelector('math')).toBeNull();
    expect(textOf(deck.slides[1].querySelector('math'))).toMatch(/^1\+2\+α\+.?Var/);
  });

  test('do not reach another deck', async () => {
    const site = openSite({ 'a.deck.md': definitions + tex` $\def\pi{3}$`, 'b.deck.md': tex`$\one$ $\pi$` });
    await renderEntry(site, site.decks[0]);
    const second = await renderEntry(site, site.decks[1]);
    expect(second.messages).toEqual([expect.stringContaining(tex`Unsupported function name: \one`)]);
    expect(textsOf(second.document, 'math')).toEqual(['π']);
  });

  test('can be shared through config.yml', async () => {
    const config = tex`math: {macros: {N: '\mathbb{N}', '\sq': ['#1^2', 1]}}`;
    const deck = await renderDeck(tex`$\N$ $\sq{x}$`, { 'config.yml': config });
    expect(textsOf(deck.document, 'math')).toEqual(['ℕ', 'x2']);
  });
});

test('equations with a label are numbered through the deck', async () => {
  const first = tex`\begin{align}a&=b\label{x}\\c&=d\\e&=f\tag{*}\label{y}\end{align}`;
  const deck = await renderDeck(
    `${display(first)}\n\n---\n\n${display(tex`g (\#eq:z)`, tex`\eqref{x}\ref{y}\ref{eq:z}\ref{no}`)}`,
  );
  expect(textsOf(deck.document, '.tml-tag').filter(Boolean)).toEqual(['(1)', '(*)', '(2)']);
  expect(textsOf(deck.document, 'math').at(-1)).toBe('(1)*2??');
  expect(deck.messages).toEqual(['talk.deck.md:7: No earlier equation has the label "no".']);
});

describe('a bad formula', () => {
  test('warns with its line and shows its source as text', async () => {
    const deck = await renderDeck('## Title\n\nFirst line\nand $\\frak{<b} \\oops$ here');
    expect(deck.messages).toEqual([
      tex`talk.deck.md:4: The formula "\frak{<b} \oops" is shown as its source. Unsupported function name: \oops.`,
    ]);
    expect(textsOf(deck.document, 'code.math-error')).toEqual([tex`\frak{<b} \oops`]);
  });

  test.for([
    ['an endless macro', tex`\def\a{\a}\a`, 'limit of 10,000'],
    ['a macro that doubles', tex`\def\a#1{\a{#1#1}}\a x`, 'limit of 100,000 tokens'],
    ['deep nesting', '{'.repeat(500) + '}'.repeat(500), 'limit of 100'],
    ['great length', 'x+'.repeat(50_000), 'limit of 20,000 characters'],
  ])('with %s names the limit, and the next formula works', async ([, formula, limit]) => {
    const deck = await renderDeck(display(formula, 'y'));
    expect(deck.diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining(limit) }]);
    expect(textsOf(deck.document, 'math')).toEqual(['y']);
  });
});

test('only a label over a stretching arrow is lowered', async () => {
  const { document } = await renderDeck(tex`$\xrightarrow{a} \overset{b}{\longrightarrow} \overset{c}{\to}$`);
  expect(textsOf(document, '.math-arrow')).toEqual(['→a']);
});
