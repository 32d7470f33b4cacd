import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';
import { PNG } from '../../support/files.ts';
import { convert } from '../../support/markdown.ts';

const tex = String.raw;

/** The slide's body starts on line 7 when there is no `header`. */
async function beamer(body: string, header = '', files = {}) {
  const deck = await renderDeck(`---\noutput: beamer_presentation\n${header}---\n\n## Tides\n\n${body}\n`, files);
  return { ...deck, slide: deck.slides[0] };
}
const stepOf = (element) => element.closest('.fragment')?.getAttribute('data-fragment-index');

describe('LaTeX in a beamer deck', () => {
  test('a pause holds back all that follows it on the slide, wherever it stands', async () => {
    const { slide, messages } = await beamer(
      '- *Ebb* \\pause\n- *Slack* \\pause *water*\n- *Flood*\n\n\\pause\n\n*End*',
    );
    expect([...slide.querySelectorAll('em')].map(stepOf)).toEqual([undefined, '0', '1', '1', '2']);
    expect(messages).toEqual([]);
  });

  test.each(['beamer', 'slidify'])('a pause in indented code inside a list is code in %s', (dialect) => {
    expect(convert('- Type:\n\n      \\pause\n', { dialect }).html).toContain('<code>\\pause');
  });

  test('a picture is centred, sized and found without its extension', async () => {
    const body = '\\begin{center}\n\n    \\includegraphics[width=.5\\textwidth]{a}\n\\end{center}';
    const { slide, messages } = await beamer(body, 'header-includes: \\graphicspath{{img/}}\n', { 'img/a.png': PNG });
    expect(slide.querySelector('[style*="text-align:center"] img').getAttribute('style')).toContain('width:50%');
    expect(messages).toEqual([]);
  });

  test('a size holds to the next one, and ends with its group', async () => {
    const { slide } = await beamer('{\\Large big} plain\n\n\\tiny Source\n\nMore\n\n\\normalsize\nEnd');
    expect(textsOf(slide, '[style*="* 0.55"]')).toEqual(['Source', 'More']);
    expect(textsOf(slide, '[style*="* 1.3"]')).toEqual(['big']);
  });

  test('lists, blocks, styles and links become HTML, and comments go', async () => {
    const { slide, messages } = await beamer(tex`\begin{alertblock}{Mind}
\begin{enumerate}[(a)]
  \item \textbf{Ebb} 5\% % secret
  \item<2-> \textcolor{red}{Flood} \url{https://example.org/a%20b}
\end{enumerate}
\end{alertblock}`);
    expect(textsOf(slide, '.latex-alert ol[type=a] > li')).toEqual(['Ebb 5%', 'Flood https://example.org/a%20b']);
    expect(textsOf(slide, '.latex-block-title, strong')).toEqual(['Mind', 'Ebb']);
    expect(stepOf(slide.querySelector('a[href="https://example.org/a%20b"]'))).toBe('0');
    expect(messages).toEqual([]);
  });

  test('a booktabs table has its head, alignment and spans', async () => {
    const { slide } = await beamer(
      tex`\begin{tabular}{@{}lr@{}}\toprule Port & $d$ \\ \midrule Dover & 12 \\ \multicolumn{2}{c}{None} \\ \bottomrule\end{tabular}`,
    );
    expect(textsOf(slide, 'th')).toEqual(['Port', 'd']);
    expect(textsOf(slide, 'td[style*=right], td[colspan="2"]')).toEqual(['12', 'None']);
    expect(slide.querySelectorAll('tr')).toHaveLength(3);
  });

  test('settings of the page leave no trace, and dashes before a name start no slide', () => {
    const { html, diagnostics } = convert('\\parskip=0cm\\itemsep 1em Ebb\n\n--- Staff', { dialect: 'beamer' });
    expect([html, diagnostics]).toEqual(['<p> Ebb</p>\n<p>— Staff</p>', []]);
  });

  test('a lower heading opens a block', async () => {
    const { slide } = await beamer('Text\n\n### One\n\na\n\n### Two {.example}\n\nb');
    expect(textsOf(slide, '.latex-block')).toEqual(['One a', 'Two b']);
    expect(textsOf(slide, '.latex-example')).toEqual(['Two b']);
  });

  test('macros of the preamble work in text, in formulas and around Markdown', async () => {
    const header = 'header-includes: \\newcommand{\\Yes}{\\mathrm{Y}}\ninclude-in-header: a.tex\n';
    const preamble = tex`\newcommand{\norm}[2][p]{|#2|_#1} \def\key#1{\emph{#1}} \def\bc{\begin{center}} \def\ec{\end{center}}`;
    const { slide, messages } = await beamer('$\\Yes \\norm{x}$ \\key{a}\n\n\\bc\n\n**b**\n\n\\ec\n\nc', header, {
      'a.tex': '\\input{b}',
      'b.tex': preamble,
    });
    expect(textsOf(slide, 'math, em, [style*=center]')).toEqual(['Y|x|p', 'a', 'b']);
    expect(messages).toEqual([]);
  });

  test('what cannot be shown is reported on its line', async () => {
    const { slide, messages } = await beamer(
      'a\nb \\wiggle{kept}\n\n\\begin{tikzpicture}\n\\draw (0,0);\n\\end{tikzpicture}\n\n\\begin{center}\n\n- c',
    );
    expect(messages.map((message) => message.slice(13, 50))).toEqual([
      '8: The LaTeX command \\wiggle is not s',
      '10: The LaTeX environment "tikzpictur',
      '14: This \\begin{center} is never clos',
    ]);
    expect(textOf(slide)).toContain('b kept');
    expect(textOf(slide.querySelector('.latex-source[data-label="LaTeX: tikzpicture"]'))).toContain('\\draw (0,0);');
  });

  test('a macro or a preamble that uses itself is reported', async () => {
    const { messages } = await beamer('\\loop', 'include-in-header: a.tex\n', {
      'a.tex': '\\def\\loop{\\loop\\loop}\n\\input{a}',
    });
    expect(messages).toEqual([
      expect.stringMatching(/^a.tex:2: .*a.tex → .*a.tex/),
      expect.stringMatching(/:8: This LaTeX cannot/),
    ]);
  });

  test('a raw block is for beamer alone, and a deck with no LaTeX has no styles for it', async () => {
    const raw = '```{=latex}\n\\textbf{Ebb}\n```';
    expect(convert(raw, { dialect: 'beamer' }).html).toBe('<strong>Ebb</strong>');
    expect(convert(raw, { dialect: 'pandoc' }).html).toBe('');
    expect((await beamer('Plain')).widgets).not.toContain('latex');
  });

  test('any mixture of LaTeX and Markdown gives balanced tags', () => {
    const pieces = tex`\begin{center} \end{center} \begin{itemize} \end{itemize} \item \pause \tiny { } $ % & \\ [ ] \textbf{ \begin{tabular}{ll} \end{tabular} \column{1cm} \footnote{ \def\x{\x} \x \href{ * - : | +--+ a. ::: word`;
    const piece = fc.constantFrom(...pieces.split(' '), ' ', ' ', '\n', '\n', '\n\n', '-- --');
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (parts) => {
        const { html } = convert(parts.join(''), { dialect: 'beamer' });
        const open: string[] = [];
        for (const [, closes, tag] of html.matchAll(/<(\/?)(div|span|ul|li|p|table|td|strong|a)\b/g)) {
          if (closes && open.at(-1) === tag) open.pop();
          else open.push(closes + tag);
        }
        expect(open).toEqual([]);
      }),
      { seed: 5, numRuns: Number(process.env.PANDOC_RUNS ?? 200) },
    );
  }, 120_000);
});

describe('in any dialect', () => {
  test('Chinese and Japanese keep their emphasis, and gain no space at a line break', () => {
    expect(convert('**注意：**単位\n潮汐\nebb').html).toBe('<p><strong>注意：</strong>単位潮汐\nebb</p>');
  });

  test('a sentence that mentions <!-- hides no slide', async () => {
    const { slides, messages } = await renderDeck('Type <!-- to open\n\n---\n\nTwo\n\n---\n\nand --> to close');
    expect(slides.map(textOf)).toEqual(
      ['Type <!-- to open', 'Two', 'and --> to close'].map((text) => expect.stringContaining(text)),
    );
    expect(messages).toEqual([expect.stringContaining(':1: This <!-- is not closed')]);
  });

  test('\\qty, \\eqref and a misplaced \\limits are typeset', async () => {
    const { slides, messages } = await renderDeck(tex`$$\qty(\frac{a}{b}) \label{a}$$ \eqref{a} $\sum_\limits{i=1}^n$`);
    expect(textsOf(slides[0], 'math')).toEqual([expect.stringContaining('(ab)'), '(1)', '∑i=1n']);
    expect(messages).toEqual([]);
  });

  test('a URL in srcset may hold commas', async () => {
    const { messages } = await renderDeck('<img alt="" srcset="w_1,h_1/a.png 2x,b.png">', {
      'w_1,h_1/a.png': PNG,
      'b.png': PNG,
    });
    expect(messages).toEqual([]);
  });

  test('a nonincremental div inside an incremental list shows its items with their parent', () => {
    const { html } = convert('::: incremental\n- a\n\n  ::: nonincremental\n  - b\n  :::\n- c\n:::');
    expect(html.match(/<li[^>]*>/g)).toEqual(['<li class="fragment">', '<li>', '<li class="fragment">']);
  });
});
