// Gives each slide the shape that Marp's themes expect: one element, which stands for Marp's `section`, with the
// header, the content and the footer as its children.
import type { Token } from 'markdown-it';
import type { Place } from '../../../base/diagnostics.ts';
import { asText, type Values } from '../../../base/values.ts';
import type { SlidesContext } from '../../source/dialect.ts';
import type { Slide } from '../../source/model.ts';
import { makeToken } from '../../source/tokens.ts';
import { element, inlineToken } from '../shared/tokens.ts';
import { noteTokens, takeAsides, type Aside } from './comments.ts';
import { scopeCss, SECTION } from './css.ts';
import {
  globalDirectives,
  pageNumbers,
  readDirectives,
  RunningDirectives,
  styleOf,
  type LocalDirectives,
} from './directives.ts';
import { tellOfGuess } from './recognise.ts';
import { divideAtHeadings, warnOfDashesInHtml } from './split.ts';
import { DeckStyles } from './theme.ts';

type Attributes = Record<string, string | undefined>;

/** An aside, with its directives if it is a comment that has some. */
type Read = Aside & { directives?: Values };

/** The keys that mean the same in our front matter. */
const PASSED_ON = ['title', 'description', 'author', 'lang'];

function readAsides(slide: Slide): Read[] {
  return takeAsides(slide).map((aside) => ({
    ...aside,
    directives: aside.kind === 'comment' ? readDirectives(aside.text) : undefined,
  }));
}

/** The deck's global directives, and where each was written. */
function readGlobals(asides: Read[], context: SlidesContext): [Values, (key: string) => Place] {
  const globals = globalDirectives(context.frontMatter);
  const places = new Map<string, Place>();
  for (const { directives = {}, place } of asides) {
    for (const [key, value] of Object.entries(globalDirectives(directives))) {
      globals[key] = value;
      places.set(key, place);
      if (PASSED_ON.includes(key)) context.foundFrontMatter[key] = value;
    }
  }
  return [globals, (key) => places.get(key) ?? context.placeOf(key)];
}

/** Applies `<!-- fit -->`, makes notes of the other plain comments, and steps of the items marked `*` or `1)`. */
function applyMarks(slide: Slide, asides: Read[]): void {
  const headings = new Map<Token | undefined, Token>();
  slide.tokens.forEach((token, index) => {
    if (token.type === 'heading_open') headings.set(slide.tokens[index + 1], token);
    if (token.type === 'list_item_open' && ['*', ')'].includes(token.markup)) token.attrJoin('class', 'fragment');
  });
  const notes = asides.flatMap((aside) => {
    const heading = aside.text === 'fit' ? headings.get(aside.token) : undefined;
    heading?.attrSet('class', 'marp-fit');
    return aside.kind === 'comment' && !aside.directives && !heading ? noteTokens(aside) : [];
  });
  slide.notes = [...slide.notes, ...notes];
}

function styleTokens(sheets: string[], { place }: Slide): Token[] {
  const content = sheets.map((css) => css && `<style>${css.replace(/<\/(style)/gi, '<\\/$1')}</style>`).join('');
  return content ? [makeToken('html_block', '', 0, { content, place })] : [];
}

function wrap(slide: Slide, directives: LocalDirectives, attributes: Attributes): void {
  // Authors start one with `\ ` so that YAML does not take a star for an alias.
  const margin = (tag: 'header' | 'footer'): Token[] =>
    directives[tag] ? element(tag, {}, [inlineToken(directives[tag].replace(/^\\ /, '').trim(), slide.place)]) : [];
  const all = {
    ...attributes,
    class: directives.class || undefined,
    style: styleOf(directives) + attributes.style || undefined,
    // Themes select by these.
    'data-class': directives.class || undefined,
    'data-color': directives.color || undefined,
    'data-footer': directives.footer ? '' : undefined,
    'data-header': directives.header ? '' : undefined,
  };
  const content = slide.tokens.filter(({ type, content: html }) => type !== 'html_block' || html);
  slide.tokens = element(SECTION, all, [...margin('header'), ...content, ...margin('footer')]);
  const { properties } = slide;
  properties.classes.push(...(directives.class?.match(/\S+/g) ?? []).filter((name) => !/^(notes|build)$/i.test(name)));
  if (directives.transition) properties.values.transition = directives.transition.split(' ')[0];
  if (directives.backgroundColor) properties.values['background-color'] = directives.backgroundColor;
}

export function buildSlides(split: Slide[], context: SlidesContext): Slide[] {
  tellOfGuess(context);
  // A comment anywhere may set `headingDivider`, so all are read before it is known which slide each is on.
  const all = split.flatMap(readAsides);
  const byToken = Map.groupBy(all, ({ token }) => token);
  const [globals, placeOf] = readGlobals(all, context);
  const slides = divideAtHeadings(split, globals.headingDivider);
  const asides = slides.map(({ tokens }) => tokens.flatMap((token) => byToken.get(token) ?? []));

  const styles = new DeckStyles(context);
  styles.addTheme(asText(globals.theme), placeOf('theme'));
  styles.addStylesheets();
  styles.add(asText(globals.style), placeOf('style'));
  for (const { kind, text, place } of all) if (kind === 'style') styles.add(text, place);
  const { aspect, zoom } = styles.shape(asText(globals.size), placeOf('size'));
  if (aspect) context.foundFrontMatter.aspect = aspect;

  const running = new RunningDirectives();
  const locals = asides.map((own, index) =>
    running.next([index ? {} : context.frontMatter, ...own.map(({ directives = {} }) => directives)]),
  );
  const { numbers, total } = pageNumbers(locals);
  slides.forEach((slide, index) => {
    const own = asides[index] ?? [];
    const scoped = own.filter(({ kind }) => kind === 'scoped style');
    warnOfDashesInHtml(slide, context);
    applyMarks(slide, own);
    wrap(slide, locals[index] ?? {}, {
      style: zoom === 1 ? '' : `--marp-zoom:${zoom};`,
      'data-look': styles.look,
      'data-size': asText(globals.size) || undefined,
      'data-scope': scoped.length ? String(index + 1) : undefined,
      'data-marpit-pagination': numbers[index]?.toString(),
      'data-marpit-pagination-total': numbers[index] ? String(total) : undefined,
    });
    const scope = `[data-scope="${index + 1}"]`;
    const sheets = scoped.map(({ text, place }) => scopeCss(text, place, context.report, { scope }));
    slide.tokens = [...styleTokens([...(index ? [] : styles.sheets), ...sheets], slide), ...slide.tokens];
  });
  return slides;
}
