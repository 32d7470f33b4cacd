// Directives: the settings that Marp reads from front matter and from comments, such as `<!-- _class: lead -->`.
import { asList, asText, isValues, type Values } from '../../../base/values.ts';
import { tryYaml } from '../../../base/yaml/read.ts';

/** These hold for the deck, and the last value wins. */
const GLOBAL = new Set(
  'theme style headingDivider lang size math marp title description author keywords url image'.split(' '),
);
/** These hold from their slide on, or with a leading `_` for that slide alone. */
const LOCAL = new Set(
  `paginate header footer class color transition backgroundColor backgroundImage backgroundPosition backgroundRepeat
  backgroundSize`.split(/\s+/),
);
/** `color: #fff`, whose value does not start as YAML's quotes, lists and blocks do. */
const PLAIN_ENTRY = /^(\w+) *: +([^\s["'{|>~&*].*)$/gm;

const isDirective = (key: string): boolean => GLOBAL.has(key) || LOCAL.has(key.replace(/^_/, ''));

/** The directives in a comment. One that has none is a note. */
export function readDirectives(comment: string): Values | undefined {
  if (!comment.includes(':')) return undefined;
  // YAML would take the `#` of a colour for a comment, and refuse a colon in a footer.
  const quoted = comment.replace(PLAIN_ENTRY, (line, key: string, value: string) =>
    isDirective(key) ? `${key}: ${JSON.stringify(value.trim())}` : line,
  );
  const values = tryYaml(quoted);
  return isValues(values) && Object.keys(values).some(isDirective) ? values : undefined;
}

export function globalDirectives(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([key]) => GLOBAL.has(key)));
}

export type LocalDirectives = Record<string, string | undefined>;

/** Follows the local directives from slide to slide. */
export class RunningDirectives {
  readonly #lasting: LocalDirectives = {};

  /** Those in force on the next slide, given all that are written on it. */
  next(written: Values[]): LocalDirectives {
    const spot: LocalDirectives = {};
    for (const [key, value] of written.flatMap((values) => Object.entries(values))) {
      const name = key.replace(/^_/, '');
      if (!LOCAL.has(name)) continue;
      (name === key ? this.#lasting : spot)[name] = name === 'class' ? asList(value).join(' ') : asText(value);
    }
    return { ...this.#lasting, ...spot };
  }
}

/** The number that each slide shows, if it shows one, and the last number. `hold` and `skip` do not count their slide. */
export function pageNumbers(slides: LocalDirectives[]): { numbers: (number | undefined)[]; total: number } {
  let total = 0;
  const numbers = slides.map(({ paginate = '' }) => {
    const mode = paginate.toLowerCase();
    if (mode !== 'hold' && mode !== 'skip') total++;
    return mode === 'true' || mode === 'hold' ? (total ||= 1) : undefined;
  });
  return { numbers, total };
}

/** The colours and the background that directives ask for, as a `style` attribute. */
export function styleOf(directives: LocalDirectives): string {
  const { color, backgroundColor, backgroundImage, backgroundPosition, backgroundRepeat, backgroundSize } = directives;
  const declarations = {
    color,
    'background-color': backgroundColor,
    'background-image': backgroundImage || (backgroundColor && 'none'),
    'background-position': backgroundImage && (backgroundPosition || 'center'),
    'background-repeat': backgroundImage && (backgroundRepeat || 'no-repeat'),
    'background-size': backgroundImage && (backgroundSize || 'cover'),
  };
  return Object.entries(declarations)
    .flatMap(([name, value]) => (value ? `${name}:${value};` : []))
    .join('');
}
