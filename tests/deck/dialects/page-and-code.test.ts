// HTML that a deck includes around its slides, and Quarto's code annotations.
import { describe, expect, test } from 'vitest';
import { renderDeck, textsOf } from '../../support/deck.ts';
import { renderQuarto } from './quarto/support.ts';

describe('included HTML', () => {
  test("Quarto's comes from the project and the deck, with its files", async () => {
    const { document, html, messages } = await renderQuarto(
      '---\ninclude-before-body: {text: <nav id="top"></nav>}\nformat:\n  revealjs:\n    include-in-header: [own.html]\n---\n## A',
      {
        '_quarto.yml': 'include-in-header: {file: head.html}\ninclude-after-body: end.html',
        'head.html': '<meta name="course" content="Tides">',
        'end.html': '<img id="end" src="crest.svg" alt="">',
        'slides/own.html': '<meta name="deck" content="$& one">',
        'slides/crest.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      },
    );
    expect(html).toMatch(/name="course"[^]*content="\$& one"[^]*<\/head>/);
    expect(html.match(/name="deck"/g)).toHaveLength(1);
    expect(document.body.firstElementChild.id).toBe('top');
    expect(document.querySelector('body > #end').getAttribute('src')).toMatch(/^\/_astro\/.*crest/);
    expect(messages).toEqual([]);
  });

  test.each(['xaringan::moon_reader', 'ioslides_presentation'])('%s reads includes:', async (format) => {
    const includes = '{in_header: a.html, after_body: [b.html, gone.html]}';
    const files = { 'a.html': '<meta name="tide"><!-- hush -->', 'b.html': '<script>slideshow.on("a")</script>' };
    const source = `---\noutput:\n  ${format}:\n    includes: ${includes}\n---\n## A`;
    const { html, messages } = await renderDeck(source, files, { notes: false });
    expect(html).toMatch(/name="tide"[^]*<\/head>[^]*slideshow\.on/);
    expect(html).not.toContain('hush');
    expect(messages).toEqual([
      'talk.deck.md:2: There is no file "gone.html" to include.',
      'talk.deck.md:2: An included script calls "slideshow", which this page does not have.',
    ]);
  });

  test('header-includes may be HTML, and LaTeX stays out of the page', async () => {
    const render = (text: string) => renderDeck(`---\ndialect: pandoc\nheader-includes: |\n  ${text}\n---\n## A`);
    expect((await render('<style>h2{color:teal}</style>')).html).toMatch(/color:teal[^]*<\/head>/);
    expect((await render('\\usepackage{tikz}')).html).not.toContain('tikz');
  });
});

describe('code annotations', () => {
  const BODY = '## A\n\n```r\nx <- 1 # <1>\ny <- x<2> 0 #<2>\n```\n\n1. One\n2. Two\n\nThen\n\n1. Plain';

  test('markers are numbers in a circle, as in the list below', async () => {
    const { slides } = await renderQuarto(BODY);
    expect(slides[0].querySelector('pre').textContent).toBe('x <- 1 # ①\ny <- x<2> 0 # ②\n');
    expect(textsOf(slides[0], '.code-annotations li')).toEqual(['One', 'Two']);
  });

  test('"none" drops both, and "false" leaves them as typed', async () => {
    const render = async (value: string) =>
      (await renderQuarto(`---\ncode-annotations: ${value}\n---\n${BODY}`)).slides[0];
    expect(textsOf(await render('none'), 'pre, li')).toEqual(['x <- 1 y <- x<2> 0', 'Plain']);
    expect(textsOf(await render('false'), 'pre')[0]).toContain('# <1>');
  });
});
