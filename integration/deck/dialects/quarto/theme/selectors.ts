// A Quarto theme selects reveal.js's elements. Here its selectors are made to find the same things in any framework.

const SLIDE = '[data-slide-num]';
/** What Quarto calls a part of its page, and what that is here. Its `.title-slide` is a section's slide. */
const NAMES: Record<string, string> = {
  '#title-slide': '[data-generated="title"]:not(#_)',
  '.quarto-title-block': '[data-generated="title"]',
  '.title-slide': '.segue',
  '.level1': '.segue',
  '.level2': ':not(.segue,.title-slide)',
  '.has-dark-background': '[data-tone="dark"]',
  '.has-light-background': '[data-tone="light"]',
  '.title': ':is(.title,.title-slide h1)',
  '.quarto-title-authors': '.authors',
  '.quarto-title-author-name': '.author',
  '.quarto-title-affiliation': '.job',
  '.institute': '.job',
  '.callout-title': '.box-title',
  '.center': ':is(.center,.vcenter)',
};
/** An attribute's selector, which is passed over, or a class or an id. */
const NAME = /\[[^[\]]*\]|[.#][\w-]+/g;
/** The first compound of a selector, and the combinator after it: `section.a > `. */
const COMPOUND = /^((?:[^\s>+~[(]|\[[^[\]]*\]|\([^()]*\))+)(\s*>\s*|\s*)/;
/** What marks a compound as the deck or a slide, in `.reveal .slides section.slide`. */
const AROUND_SLIDES = /^(?:div)?(?:\.reveal|\.slides)(?![\w-])/;
const IS_SLIDE =
  /^section(?![\w-])|\.slide(?![\w-])|#title-slide|\.(?:title-slide|level[12]|quarto-title-block)(?![\w-])/;

const rename = (selector: string): string => selector.replace(NAME, (name) => NAMES[name] ?? name);

/** `.reveal .slide h2` becomes `[data-slide-num][data-slide-num] h2`, which is as specific. */
export function translateSelector(selector: string): string {
  let rest = selector.trim();
  let slide = '';
  for (let match; (match = COMPOUND.exec(rest));) {
    const [whole, compound = ''] = match;
    if (AROUND_SLIDES.test(compound)) slide += SLIDE;
    else if (IS_SLIDE.test(compound))
      slide += rename(compound.replace(/^section/, slide ? '' : SLIDE).replace(/\.slide(?![\w-])/, SLIDE));
    else break;
    rest = rest.slice(whole.length);
    if (!AROUND_SLIDES.test(compound)) return `${slide} ${rename(rest)}`.trim();
  }
  if (!slide) return rename(rest);
  // In `.reveal .dark h2`, the class may be on the slide itself.
  const onSlide = /^[.#]/.test(rest) ? `, ${slide}${rename(rest)}` : '';
  return `${slide} ${rename(rest)}`.trim() + onSlide;
}
