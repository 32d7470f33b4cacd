import { describe, expect, test } from 'vitest';
import { renderDeck, textOf, textsOf } from '../../support/deck.ts';

const slideTexts = async (source: string) => (await renderDeck(source)).slides.map(textOf);

describe('a separator', () => {
  test.each(['---', '-----', '--- ', '  ---', '!SLIDE', '<!SLIDE>', '<--->', '<!-- --- -->'])(
    '%j starts a slide',
    async (line) => {
      expect(await slideTexts(`Oak\n\n${line}\nElm`)).toEqual(['Oak', 'Elm']);
    },
  );

  test.each([
    '--- .wide #elm',
    '---.wide #elm',
    '--- wide #elm',
    '!SLIDE wide #elm',
    '<!SLIDE wide #elm>',
    '<--- .wide #elm>',
    '< --- wide #elm >',
    '<!-- --- .wide #elm -->',
    '<!-- ---wide #elm >',
    '--- {class: wide, id: elm}',
    '--- {#elm, class: [wide]}',
    '--- {.wide #elm}',
    '--- {\n  class: wide,\n  id: elm\n}',
    '--- {class: wide\n  id: elm}',
    '---\nid: elm\nclass: [wide]\n',
    '---\n\nid: elm\nclass: wide\nname: trees\n',
  ])('%j carries properties', async (line) => {
    const { slides, messages } = await renderDeck(`Oak\n\n${line}\nElm`);
    expect(slides.map(textOf)).toEqual(['Oak', 'Elm']);
    expect([slides[1].id, slides[1].className]).toEqual(['elm', 'wide']);
    expect(messages).toEqual([]);
  });

  test('counts a line of spaces as blank', async () => {
    expect(await slideTexts('Oak\n  \n---\nElm')).toEqual(['Oak', 'Elm']);
  });

  test('may be the line that closes the front matter', async () => {
    const { slides } = await renderDeck('---\ntitle: Trees\n--- .first #oak\nOak');
    expect(slides.map(({ id, className }) => [id, className])).toEqual([['oak', 'first']]);
  });

  test.each(
    Object.entries({
      'a fence': '```yaml\na: 1\n\n---\nb: 2\n```',
      'a fence in a list': '- item\n\n  ```\n  a\n\n  ---\n  ```',
      'a longer fence': '````\n```\n\n---\n```\n````',
      'indented code': '    a\n\n    ---',
      math: '$$\na\n\n---\n\nb\n$$',
      'a comment': '<!--\n\n--- .x\n\n*** =y\n-->',
      'a comment that starts in a line': 'Text <!--\na\n\n---\n\nb --> more',
      'a script': '<script>\nlet a = `\n\n---\n`;\n</script>',
      'a style inside a div': '<div><style>\n/*\n\n---\n*/\n</style></div>',
      'a quote': '> dawn\n>\n> ---\n>\n> dusk',
      'a list': '- dawn\n\n  ---\n\n  dusk',
      'a div': '::: box\ndawn\n\n---\n\ndusk\n:::',
    }),
  )('is not seen in %s', async (_, text) => {
    expect((await renderDeck(`Before\n\n${text}\n\nAfter`)).slides).toHaveLength(1);
  });

  test('leaves a fence that holds one intact', async () => {
    const { document } = await renderDeck('```yaml\na: 1\n\n---\nb: 2\n```');
    expect(document.querySelector('pre code').textContent.trimEnd()).toBe('a: 1\n\n---\nb: 2');
  });

  test('is not the rule row of a table', async () => {
    const { slides } = await renderDeck('Tree | Height\n------ | ---\nOak | 30');
    expect(slides.map((slide) => slide.querySelectorAll('table').length)).toEqual([1]);
  });

  test('straight under a paragraph makes a heading, and warns if it has properties', async () => {
    const { titles, messages } = await renderDeck('Oak\n---\ntall\n--- .wide\nElm');
    expect(titles).toEqual(['Oak']);
    expect(messages).toEqual([
      'talk.deck.md:4: These dashes do not start a slide, because no blank line comes before them.',
    ]);
  });

  test('between text and a heading warns of the missing blank line', async () => {
    const { diagnostics } = await renderDeck('# One\n- a\n---\n# Two\ntext\n---\n# Three');
    expect(diagnostics.map(({ line, hint }) => `${line} ${hint}`)).toEqual([
      '3 Add a blank line above.',
      '6 Add a blank line above.',
    ]);
  });

  test('followed by a sentence keeps the sentence', async () => {
    const { slides, messages } = await renderDeck('Oak\n\n--- Now, the elm!\n');
    expect(slides.map(textOf)).toEqual(['Oak', 'Now, the elm!']);
    expect(messages[0]).toMatch(/^talk.deck.md:3: "Now, the elm!" is not a list of properties/);
  });

  test('leaves a first paragraph alone unless it has a known key', async () => {
    expect(await slideTexts('A\n\n---\nNote: hello\n\n---\nid: x\nand prose')).toEqual([
      'A',
      'Note: hello',
      'id: x and prose',
    ]);
  });
});

describe('slides', () => {
  test('with no content, block or property are dropped', async () => {
    const { slides } = await renderDeck(
      '---\ntitle: T\n---\n\n---\n\n<!-- later -->\n\n---\nOak\n\n--- bg:red\n\n---\n',
    );
    expect(slides.map((slide) => [slide.dataset.slideNum, textOf(slide)])).toEqual([
      ['1', 'Oak'],
      ['2', ''],
    ]);
  });

  test('get an id each', async () => {
    const { slides, messages } = await renderDeck('A\n\n--- #x\nB\n\n--- #x\nC\n\n--- #x-2\nD\n\n--- #slide-1\nE');
    expect(slides.map(({ id }) => id)).toEqual(['slide-1-2', 'x', 'x-3', 'x-2', 'slide-1']);
    expect(messages).toEqual(['talk.deck.md:6: The id "x" is taken, so this slide is "x-3".']);
  });

  test('start with a generated title slide when there is a title', async () => {
    const { document } = await renderDeck('---\ntitle: Żółw i źrebię\n---\nOak');
    expect(document.title).toContain('Żółw i źrebię');
    expect(textsOf(document, '[data-slide-num="0"][data-generated] h1')).toEqual(['Żółw i źrebię']);
  });

  test.each([
    ['<!-- oops', 'This comment is never closed'],
    ['<script>let a', 'This <script> is never closed'],
    ['<style>p {}', 'This <style> is never closed'],
    ['<pre>a', 'This <pre> is never closed'],
    ['::: box', 'This div is never closed'],
  ])('after an unclosed %j are kept, with a warning', async (opener, warning) => {
    const { titles, messages } = await renderDeck(`## A\n\n${opener}\n\n---\n## B\n\n<pre>b</pre>\n\n---\n## C`);
    expect(titles).toEqual(['A', 'B', 'C']);
    expect(messages).toEqual([expect.stringContaining(`talk.deck.md:3: ${warning}`)]);
  });

  test('after a stray $$ are kept', async () => {
    expect((await renderDeck('## A\n\nCosts $$\n\n---\n## B\n\n$$x$$')).titles).toEqual(['A', 'B']);
  });
});

describe('a block', () => {
  const layout = {
    'assets/layouts/pair.html':
      '<slide><p id="own">{{ slide.title }}</p><div id="left">{{{ slide.left.html }}}</div></slide>',
  };

  test.each(['*** =left', '***=left', '*** left', '*** {name: left}', '*** {=left}'])(
    'is named by %j, with no blank line',
    async (line) => {
      const { document } = await renderDeck(`--- &pair\n## Sea\n${line}\nTides rise.`, layout);
      expect(textsOf(document, '#left')).toEqual(['Tides rise.']);
    },
  );

  test.each(['- item', '> quote', '<div>raw</div>', 'a | b\n--|--\n1 | 2'])(
    'starts straight after %j',
    async (before) => {
      const { document } = await renderDeck(`--- &pair\n${before}\n*** =left\nTides`, layout);
      expect(textsOf(document, '#left')).toEqual(['Tides']);
    },
  );

  test.each(['***bold italic***', '***Note:*** read this', '*** this is ornament ***', '*** read this first'])(
    'is not %j',
    async (line) => {
      const { slides, messages } = await renderDeck(`Intro\n\n${line}`);
      expect(textOf(slides[0])).toContain(line.replaceAll('*', '').trim());
      expect(messages).toEqual([]);
    },
  );

  test('with no name is numbered from 1', async () => {
    const files = {
      'assets/layouts/list.html':
        '<slide>{{#slide.blocks}}<p>{{num}} {{class}} {{title}}</p>{{{content}}}{{/slide.blocks}}</slide>',
    };
    const { slides } = await renderDeck('--- &list .outer\n***\nOne\n*** .b\n### Two\nsecond', files);
    expect(textsOf(slides[0], 'p')).toEqual(['1', 'One', '2 b Two', 'second']);
  });

  test('of class YAML has data for a body, and so does a slide', async () => {
    const files = {
      'assets/layouts/card.html':
        '<slide>{{#slide.trees}}<i>{{.}}</i>{{/slide.trees}}<b>{{slide.facts.age}}</b></slide>',
    };
    const { slides } = await renderDeck('--- &card .YAML\ntrees:\n- oak\n- <elm>\n*** =facts .YAML\nage: 300', files);
    expect(textsOf(slides[0], 'i, b')).toEqual(['oak', '<elm>', '300']);
  });

  test('of data is shown where no layout reads it', async () => {
    expect(await slideTexts('--- .YAML &gone\nmotto: grow')).toEqual(['motto: grow']);
  });
});
