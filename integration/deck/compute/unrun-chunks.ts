// Chunks in a deck that is not knitted. Their options still say what the audience may see.
import { KNITTED_FILE } from '../../base/file-names.ts';
import { asText, asValues, merge, type Values } from '../../base/values.ts';
import type { LineContext, Traits } from '../source/dialect.ts';
import { replaceFencedBlocks, type FencedBlock } from '../source/fenced-blocks.ts';
import { inPlaceOf } from '../source/lines.ts';
import type { Line } from '../source/model.ts';
import { scanLines } from '../source/scanner/blocks.ts';
import { slideFormat } from '../source/slide-format.ts';
import { Children } from './children.ts';
import { echoedLines } from './echoed-lines.ts';
import { defaultsSetBy, readChunk, switchOf, withDashes, type Chunk } from './chunk-options.ts';

/** All the code of a chunk that only shows a picture: `knitr::include_graphics("a.png", dpi = 100)`. */
const ONE_PICTURE = /^(?:knitr::)?include_graphics\(\s*(?:path\s*=\s*)?(["'])([^"'\n<>]+)\1\s*(?:,[^()]*)?\)$/;
/** The element that knitr makes of a chunk's code, for the engines that run nothing. */
const ELEMENTS = new Map([
  ['css', 'style'],
  ['js', 'script'],
]);
const HOW_TO_KNIT = 'To run it, name the deck .deck.Rmd or .deck.qmd and set knit: true in the options of lectern().';

function defaultsOf(frontMatter: Values, { hidesChunkCode }: Traits): Values {
  const format = slideFormat(frontMatter)?.options ?? {};
  // In other dialects, a top-level key is the author's own.
  const { echo, eval: evaluates } = hidesChunkCode ? { ...frontMatter, ...format } : format;
  const execute = merge(asValues(frontMatter.execute), asValues(format.execute));
  return merge(
    { echo: !hidesChunkCode, eval: true, include: true },
    withDashes(asValues(asValues(frontMatter.knitr).opts_chunk)),
    { echo, eval: evaluates },
    execute,
    execute.enabled === false ? { eval: false } : {},
  );
}

const sourceOf = (code: Line[]): string =>
  code
    .map(({ text }) => text.trim())
    .filter((text) => text && !text.startsWith('#'))
    .join('\n');

/** The Markdown of a picture with the options of its chunk. */
function pictureOf(path: string, options: Values): string {
  const label = asText(options.label);
  const caption = asText(options['fig-cap']).replace(/\s+/g, ' ').trim();
  const size = (name: string): string =>
    /^[\d.]+(%|px|in|cm|em)?$/.test(asText(options[name])) ? asText(options[name]) : '';
  const values = {
    width: size('out-width'),
    height: size('out-height'),
    'fig-align': asText(options['fig-align']),
    'fig-alt': asText(options['fig-alt']),
  };
  const attributes = Object.entries(values)
    .filter(([, value]) => value)
    .map(
      ([name, value]) =>
        `${name}="${value
          .replace(/[\s{}]+/g, ' ')
          .replaceAll('"', "'")
          .trim()}"`,
    );
  // Quarto's labels have their prefix, and bookdown adds its own.
  if (/^[\w-]+$/.test(label) && caption) attributes.unshift(label.startsWith('fig-') ? `#${label}` : `#fig:${label}`);
  return `![${caption}](<${path}>)${attributes.length ? `{${attributes.join(' ')}}` : ''}`;
}

class UnrunChunks {
  readonly #context: LineContext;
  readonly #labelled = new Map<string, Line[]>();
  readonly #children: Children;
  #defaults: Values;

  constructor(context: LineContext, traits: Traits) {
    this.#context = context;
    this.#children = new Children(context);
    this.#defaults = defaultsOf(context.frontMatter, traits);
  }

  settle(lines: Line[]): Line[] {
    replaceFencedBlocks(lines, (block) => this.#note(block));
    return replaceFencedBlocks(lines, (block) => this.#replace(block));
  }

  /** A chunk may show the code of a later one, with `ref.label`. */
  #note(block: FencedBlock): Line[] {
    const chunk = readChunk(block);
    if (chunk?.code.length) this.#labelled.set(asText(chunk.options.label), chunk.code);
    return [];
  }

  #replace(block: FencedBlock): Line[] {
    const chunk = readChunk(block);
    if (!chunk) return block.lines;
    const options = merge(this.#defaults, chunk.options);
    const borrowed = asText(options['ref-label']) || (chunk.code.length ? '' : asText(options.label));
    const code = (borrowed && this.#labelled.get(borrowed)) || chunk.code;
    const runs = switchOf(options.eval) !== false;
    if (options.child)
      return runs ? this.#children.read(options.child, block.opening.place, (lines) => this.settle(lines)) : [];
    if (runs) this.#defaults = merge(this.#defaults, defaultsSetBy(sourceOf(code)));

    const [includes, echoes] = [switchOf(options.include), switchOf(options.echo)];
    const whole = { engine: chunk.engine, options, code };
    const isShown = Boolean(includes && echoes);
    const hasOutput = runs && includes !== false && options.output !== false;
    const output = hasOutput && includes ? this.#knownOutput(block, whole) : undefined;
    if (includes === undefined || (includes && echoes === undefined)) {
      const message = 'Only R can tell whether this chunk is to be seen, so its code is left out.';
      this.#context.report.warn(
        block.opening.place,
        message,
        `Write TRUE or FALSE for echo and include. ${HOW_TO_KNIT}`,
      );
    } else if (hasOutput && !output && sourceOf(code)) this.#warn(block, whole, isShown);

    const blank = inPlaceOf(block.opening, block.prefix.trimEnd());
    const shown = isShown && chunk.engine !== 'asis' ? asCode(block, whole) : blank;
    return output ? [...shown, ...(shown === blank ? [] : blank), ...output, ...blank] : shown;
  }

  /** What a chunk gives, where that takes no R. */
  #knownOutput({ opening, prefix }: FencedBlock, { engine, options, code }: Chunk): Line[] | undefined {
    const scan = (lines: Line[]): Line[] =>
      scanLines(
        lines.map(({ text, place }) => ({ text, place })),
        this.#context.report,
      );
    const tag = ELEMENTS.get(engine);
    // In plain Markdown, ```{css} may only name the language of some code.
    if (tag && (KNITTED_FILE.test(opening.place.file) || !switchOf(options.echo))) {
      return scan([...inPlaceOf(opening, `${prefix}<${tag}>`), ...code, ...inPlaceOf(opening, `</${tag}>`)]);
    }
    if (engine === 'asis') return switchOf(options.echo) ? scan(code) : [];
    const path = engine === 'r' ? ONE_PICTURE.exec(sourceOf(code))?.[2] : undefined;
    return path ? inPlaceOf(opening, prefix + pictureOf(path, options)) : undefined;
  }

  #warn({ opening }: FencedBlock, { engine }: Chunk, isShown: boolean): void {
    const { report } = this.#context;
    const isR = engine === 'r';
    const message = `This ${isR ? 'R' : engine} chunk was not run, so ${isShown ? 'it is shown as code' : 'its results are missing'}.`;
    const run =
      isR || engine === 'python' ? HOW_TO_KNIT : 'Save its results as a picture or a table, and put that on the slide.';
    const hint = `${run} To show it, write \`\`\`${engine}.`;
    // In plain Markdown, code in another language may never have been meant to run.
    if (isShown && !isR && !KNITTED_FILE.test(opening.place.file)) report.notice(opening.place, message, hint);
    else report.warn(opening.place, message, hint);
  }
}

function asCode({ opening, prefix, marker, info, body, lines }: FencedBlock, { engine, options, code }: Chunk): Line[] {
  const steps = asText(options['code-line-numbers']).replaceAll('"', '');
  const plain = { ...opening, text: prefix + marker + engine + (steps && ` {code-line-numbers="${steps}"}`) };
  const first = steps || !info.toLowerCase().startsWith(`{${engine}`) ? plain : opening;
  return [first, ...echoedLines(code, options.echo), ...lines.slice(1 + body.length)];
}

/** Hides what `include` and `echo` hide, drops lines of options, and warns of results that are missing. */
export function applyChunkOptions(lines: Line[], context: LineContext, traits: Traits): Line[] {
  if (!lines.some(({ isCode, text }) => isCode && text.includes('```') && text.includes('{'))) return lines;
  return new UnrunChunks(context, traits).settle(lines);
}
