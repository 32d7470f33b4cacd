import { describe, expect, test } from 'vitest';
import { openSite, renderDeck, renderEntry, textOf } from '../support/deck.ts';

const fence = (code: string, info = 'mermaid') => `\`\`\`${info}\n${code}\n\`\`\`\n`;
/** The diagram's first line is line 4. */
const deckWith = (code: string, info?: string) => `## Flow\n\n${fence(code, info)}`;

/** One of each kind that Mermaid knows, with what its parser needs a browser for: markup, colours and links. */
const VALID = [
  'flowchart LR\n  A["<b>Bold</b> &amp; $$x^2$$"] --> B@{ shape: cyl }\n  click A "https://example.org"',
  '---\ntitle: Flow\nconfig:\n  layout: elk\n---\n%% why\ngraph TD; A --> B',
  '%%{init: {\n  "theme": "forest"\n}}%%\nflowchart-elk TD\n  A --> B',
  'sequenceDiagram\n  box Aqua Staff\n  actor T as <i>Tutor</i>\n  end\n  S->>T: Why?\n  link T: Page @ https://example.org',
  'classDiagram\n  class Model~T~ {\n    +fit()\n  }\n  Model <|-- Line',
  'stateDiagram-v2\n  [*] --> Idle\n  note right of Idle : waits',
  'erDiagram\n  COURSE ||--o{ LECTURE : has',
  'gantt\n  dateFormat YYYY-MM-DD\n  excludes weekends\n  Survey :a, 2030-01-31, 7d\n  Report :after a, 2d',
  'pie title Votes\n  "Yes" : 3',
  'journey\n  section Study\n  Read: 5: Student',
  'timeline\n  1908 : The t-test',
  'gitGraph\n  commit\n  branch draft\n  commit',
  'mindmap\n  root((Tests))\n    t',
  'quadrantChart\n  Survey: [0.3, 0.6]',
  'xychart\n  x-axis [a, b]\n  bar [3, 5]',
  'requirementDiagram\n  requirement exam {\n  id: 1\n  }',
  'C4Context\n  Person(student, "Student")',
  'sankey\nEnrolled,Passed,80',
  'block\n  columns 2\n  a b',
  'packet\n  0-15: "Port"',
  'kanban\n  todo[To do]\n    mark[Mark exams]',
  'architecture-beta\n  service marks(database)[Marks]',
  'radar-beta\n  axis a, b, c\n  curve one{1, 2, 3}',
  'treemap\n"Course"\n  "Exam": 60',
  'treeView-beta\n  "data"\n    "marks.csv"',
  'venn-beta\n  set A\n  set B\n  union A,B',
  'ishikawa-beta\n  Bias\n    Sampling',
  'wardley-beta\n  component Notes [0.5, 0.5]',
  'eventmodeling\n  tf 01 ui Form',
  'swimlane-beta LR\n  subgraph Tutor\n  A --> B\n  end',
  'agentflow-beta LR\n  A --> B',
  'usecase-beta\n  actor Student',
  'cynefin-beta\n  clear\n    "Marking"',
  'railroad-beta\n  digit = terminal("0") ;',
  'railroad-ebnf-beta\n  digit = "0" | "1" ;',
  'railroad-abnf-beta\n  digit = "0" / "1" ;',
  'railroad-peg-beta\n  digit <- "0" / "1" ;',
  'info',
];

test('no kind of diagram gives a false alarm, and the parser leaves no globals', async () => {
  const { messages, document } = await renderDeck(VALID.map((code) => deckWith(code)).join('\n---\n\n'));
  expect(messages).toEqual([]);
  expect(document.querySelectorAll('.diagram')).toHaveLength(VALID.length);
  expect(['window', 'document', 'mermaid'].filter((name) => name in globalThis)).toEqual([]);
});

describe('a mistake is a warning with its line and a fix', () => {
  // Each marks the line at fault with ¦.
  test.for([
    ['flowchart LR\n  A --> B\n¦  B[f(x)] --> C', 'cannot read "B[f(x)] --> C"', 'in double quotes'],
    ['flowchart LR\n¦  A[Sample --> B\n  B --> C\n  C --> D[Mean]', 'A[Sample', 'Close each bracket'],
    ['flowchart LR\n¦  A -> B', 'A -> B', 'Write an arrow as "-->"'],
    ['flowchart LR\n¦  A --> end', 'A --> end', 'Call the node something else'],
    ['flowchart LR\n¦  subgraph One\n  A --> B\n  B --> C', 'subgraph One', 'a line of "end"'],
    ['¦flowchart XY\n  A --> B', 'flowchart XY', 'The directions are'],
    ['flowchart LR\n  A --> B{Yes}\n\n\n  %% why\n\n¦  B -> C\n  C -> D', 'B -> C', 'arrow'],
    ['---\ntitle: T\n---\n%%{init: {\n}}%%\n\ngraph LR\n¦  A -> B\n  B -> C', 'A -> B', 'arrow'],
    ['%%| fig-cap: Flow\n%%| label: flow\nsequenceDiagram\n¦  A->>B Hello', 'A->>B Hello', 'Student->>Tutor: A'],
    ['sequenceDiagram\n  A->>B: Hi\n¦  deactivate B\n  B->>A: Bye', 'inactive participant', '"deactivate B"'],
    ['classDiagram\n¦  class Model {\n  +fit()', 'class Model {', 'a line of "}"'],
    ['pie\n  "Yes" : 3\n¦  No : 4', 'No : 4', '"Yes" : 42'],
    ['gantt\n  dateFormat YYYY-MM-DD\n¦  Survey :a, soon, 7d', 'Invalid date', '2030-01-31'],
    ['gitGraph\n  commit\n¦  checkout draft\n  commit', 'not yet created', '"checkout draft"'],
    ['\n¦flowchat LR\n  A --> B', '"flowchat" is no kind', 'Did you mean "flowchart"?'],
    ['---\ntitle: T\n¦config: {a: 1,, b}\n---\npie', 'its settings', 'YAML'],
    ['¦---\ntitle: T\ngraph LR\n  A --> B', 'not closed', 'again after the settings'],
  ])('%j', async ([marked, problem, fix]) => {
    const { diagnostics } = await renderDeck(deckWith(marked.replace('¦', '')));
    expect(diagnostics).toMatchObject([
      {
        file: 'talk.deck.md',
        line: 4 + marked.split('\n').findIndex((line) => line.startsWith('¦')),
        severity: 'warning',
        message: expect.stringContaining(problem),
        hint: expect.stringContaining(fix),
      },
    ]);
  });

  test.for([
    ['', 'It is empty'],
    [`graph LR\n  A[${'long '.repeat(10_000)}]`, '50,000 characters'],
  ])('of a whole diagram, at its fence (%#)', async ([code, problem]) => {
    const { diagnostics } = await renderDeck(deckWith(code));
    expect(diagnostics).toMatchObject([{ line: 3, message: expect.stringContaining(problem) }]);
  });
});

describe('the line is that of the deck', () => {
  const WRONG = 'graph LR\n  %% why\n  A --> B\n  B -> C';
  const expectLineOfMistake = async (source: string, files = {}, options = {}) => {
    const { diagnostics } = await renderDeck(source, files, options);
    const [file, text] = Object.entries<string>(files)[0] ?? ['talk.deck.md', source];
    const line = text.split('\n').findIndex((written) => written.includes('B -> C')) + 1;
    expect(diagnostics).toMatchObject([{ file, line, message: expect.stringContaining('"B -> C"') }]);
  };

  test.for([
    ['quarto', '{mermaid}'],
    ['quarto', 'mermaid'],
    ['pandoc', '{.mermaid #flow}'],
    ['beamer', 'mermaid'],
    ['ioslides', '{mermaid flow, echo=FALSE}'],
    ['xaringan', 'mermaid'],
    ['marp', 'mermaid'],
    ['reveal-md', 'mermaid'],
    ['slidify', 'mermaid'],
  ])('in %s, with %s', async ([dialect, info]) => {
    await expectLineOfMistake(`---\ndialect: ${dialect}\n---\n\n${deckWith(`%%| echo: false\n${WRONG}`, info)}`);
  });

  test('in a list, with comments left out', async () => {
    await expectLineOfMistake(`- Item\n\n${fence(WRONG).replace(/^/gm, '  ')}`, {}, { notes: false });
  });

  test('in a notebook', async () => {
    const source = deckWith(WRONG).split(/(?<=\n)/);
    const cells = [{ cell_type: 'markdown', metadata: {}, source }];
    const notebook = JSON.stringify({ nbformat: 4, metadata: {}, cells }, null, 1);
    const { diagnostics } = await renderEntry(openSite({ 'talk.deck.ipynb': notebook }));
    const line = notebook.split('\n').findIndex((written) => written.includes('B -> C')) + 1;
    expect(diagnostics).toMatchObject([{ file: 'talk.deck.ipynb', line, message: expect.stringMatching(/^Cell 1: /) }]);
  });

  test('in an included file', async () => {
    const files = { '_part.qmd': deckWith(WRONG, '{mermaid}') };
    await expectLineOfMistake('---\ndialect: quarto\n---\n\n## One\n\n{{< include _part.qmd >}}\n', files);
  });
});

describe('%%| file:', () => {
  const deck = deckWith('%%| fig-cap: Flow\n%%| file: flow.mmd', '{mermaid}');

  test('shows the diagram in that file, without its comments', async () => {
    const { messages, document } = await renderDeck(deck, { 'flow.mmd': 'graph LR\r\n%% secret\r\nA --> B' });
    expect([messages, textOf(document.querySelector('.diagram pre'))]).toEqual([[], 'graph LR A --> B']);
  });

  test('names the line of a mistake in it', async () => {
    const { messages } = await renderDeck(deck, { 'flow.mmd': 'graph LR\n%% why\nA -> B' });
    expect(messages).toEqual([expect.stringMatching(/^talk.deck.md:5: .* See flow.mmd:3/)]);
  });

  test('tells of a missing one', async () => {
    expect((await renderDeck(deck)).messages).toEqual(['talk.deck.md:5: There is no diagram file "flow.mmd".']);
  });
});
