// Puts Mermaid's messages, which list the tokens of its grammars, into words with a fix.
import { suggestion } from 'astro-lectern/widget';

export interface Explanation {
  problem: string;
  fix: string;
}

/** The commonest kinds of diagram, and a line that is right in each. */
const EXAMPLES = new Map([
  ['flowchart', 'A["Sample (n = 30)"] -->|yes| B'],
  ['graph', 'A["Sample (n = 30)"] -->|yes| B'],
  ['sequenceDiagram', 'Student->>Tutor: A question'],
  ['classDiagram', 'Model <|-- Regression : extends'],
  ['stateDiagram-v2', 'Idle --> Running : start'],
  ['stateDiagram', 'Idle --> Running : start'],
  ['erDiagram', 'COURSE ||--o{ LECTURE : has'],
  ['gantt', 'Survey :a1, 2030-01-31, 7d'],
  ['pie', '"Yes" : 42'],
  ['journey', 'Read the paper: 5: Student'],
  ['timeline', '1908 : The t-test'],
  ['gitGraph', 'commit id: "First"'],
  ['mindmap', '  topic["Tests (t, F)"]'],
  ['quadrantChart', 'Survey: [0.3, 0.6]'],
  ['xychart', 'bar [3, 5, 2]'],
]);

const FLOWCHART = /^(?:flowchart|graph)$/;
const ANY_KIND = /^/;
const BRACKETS = ['[]', '()', '{}'];

const count = (text: string, character = ''): number => text.split(character).length - 1;
const isUnbalanced = (line: string): boolean =>
  count(line, '"') % 2 === 1 || BRACKETS.some(([open, close]) => count(line, open) !== count(line, close));

/** The first that suits the kind of diagram and the line gives the fix. */
const FIXES: [kind: RegExp, line: { test(line: string): boolean }, fix: string][] = [
  [
    FLOWCHART,
    /^(?:flowchart|graph)\b/,
    'Start with a line such as "flowchart LR". The directions are TB, TD, BT, LR and RL.',
  ],
  [ANY_KIND, /^end$/, 'Remove this "end", or open the block that it closes.'],
  [
    FLOWCHART,
    /^subgraph\b/,
    'Close this block with a line of "end". A title with brackets needs quotes: subgraph one ["Tests (t, F)"].',
  ],
  [/^sequence/, /^(?:loop|alt|opt|par|critical|break|rect|box)\b/, 'Close this block with a line of "end".'],
  [ANY_KIND, /\{$/, 'Close this block with a line of "}".'],
  // `A --> end`, `end --> B`
  [FLOWCHART, /^end\b|[>|-]\s*end\b/, '"end" is a word of Mermaid\'s own. Call the node something else: done["end"].'],
  // `A -> B`, `A => B`, `A → B`
  [FLOWCHART, /^[^"]*(?:[^-.=][-=]>|[→⟶—–])/, 'Write an arrow as "-->".'],
  [/^(?:flowchart|graph|mindmap)$/, { test: isUnbalanced }, 'Close each bracket and quote that the line opens.'],
  // `A[f(x)]`, `A(a "b")`, `A -->|p (two-sided)| B`
  [
    FLOWCHART,
    /[[({|][^[\](){}|"]+[[({"@]/,
    'Put a label that holds brackets or signs in double quotes, as in A["f(x)"]. Write a quote inside it as #quot;.',
  ],
];

const shortened = (text: string): string => (text.length > 80 ? `${text.slice(0, 80)}…` : text);
const kindIn = (header: string): string => /[\w-]+/.exec(header)?.[0] ?? header.trim();

/** For a diagram whose first line, if it has one, names no kind that Mermaid knows. */
export function explainKind(header: string | undefined): Explanation {
  const fix = 'Start with the kind of diagram, such as "flowchart LR" or "sequenceDiagram".';
  if (header === undefined) return { problem: 'It is empty.', fix };
  if (header.trim().startsWith('---')) {
    const fix = 'Put "---" on the very first line of the diagram, and again after the settings.';
    return { problem: 'Its settings do not start it, or are not closed.', fix };
  }
  const kind = kindIn(header);
  return {
    problem: `"${shortened(kind)}" is no kind of Mermaid diagram.`,
    fix: suggestion(kind, EXAMPLES.keys()) + fix,
  };
}

/** `line` is the one at fault, and is empty if that is not known. */
export function explain(error: string, header: string, line: string): Explanation {
  const [kind, written] = [kindIn(header), shortened(line.trim())];
  const example = EXAMPLES.get(kind.replace(/-beta$/, ''));
  const manual = `${example ? `Here a line looks like '${example.trim()}'. ` : ''}See https://mermaid.js.org/intro/ for the syntax.`;
  // Mermaid's other messages are sentences, such as "Invalid date:2030-13-01".
  if (!/error on line/i.test(error) || !written) {
    return {
      problem: `Mermaid says: ${error.split('\n')[0]}`,
      fix: `Correct ${written ? `"${written}"` : 'it'}. ${manual}`,
    };
  }
  const known = FIXES.find(([kinds, lines]) => kinds.test(kind) && lines.test(line.trim().slice(0, 500)));
  return { problem: `Mermaid cannot read "${written}".`, fix: known?.[2] ?? manual };
}
