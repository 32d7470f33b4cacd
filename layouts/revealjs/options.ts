import { asText, asValues, isOn, suggestion, type Values, type WidgetContext } from 'astro-lectern/widget';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** The options of reveal.js that a deck may set. Those that load scripts or own the URL are left out. */
const PASSED_ON = words(`
  autoAnimate autoAnimateDuration autoAnimateEasing autoAnimateUnmatched autoPlayMedia autoSlide autoSlideStoppable
  backgroundTransition center controls controlsBackArrows controlsLayout controlsTutorial defaultTiming
  fragments height help hideCursorTime hideInactiveCursor history jumpToSlide keyboard loop margin maxScale minScale
  mobileViewDistance mouseWheel navigationMode overview parallaxBackgroundHorizontal parallaxBackgroundPosition
  parallaxBackgroundRepeat parallaxBackgroundSize parallaxBackgroundVertical pause preloadIframes previewLinks progress
  rtl showHiddenSlides showNotes showSlideNumber shuffle slideNumber totalTime touch transition transitionSpeed
  viewDistance width`);
/** Those that are read elsewhere, and those of older versions that need nothing now. */
const NOT_PASSED_ON = words('theme parallaxBackgroundImage css js jshead ready hash rollingLinks hideAddressBar');

const TRANSITIONS = words('none fade slide convex concave zoom');
const OLD_TRANSITIONS = new Map(Object.entries({ default: 'convex', linear: 'slide', cube: 'convex', page: 'convex' }));

/** `slideNumber`, `slide-number` and `slide_number` are one name. */
const fold = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
const NAMES = new Map([...PASSED_ON, ...NOT_PASSED_ON].map((name) => [fold(name), name]));

/** Slidify pasted options into a script, so its decks have `"false"` for false. */
function typed(text: string): string | number | boolean {
  if (/^-?\d*\.?\d+$/.test(text)) return Number(text);
  return /^(false|f|no|off)$/i.test(text) ? false : isOn(text) || text;
}

function transitionOf(text: string, { warn }: WidgetContext): string {
  const name = OLD_TRANSITIONS.get(text.toLowerCase()) ?? text.toLowerCase();
  if (TRANSITIONS.includes(name)) return name;
  warn(
    `reveal.js has no transition "${text}", so this deck has "slide".`,
    `${suggestion(text, TRANSITIONS)}The transitions are ${TRANSITIONS.join(', ')}.`,
  );
  return 'slide';
}

/** What the `revealjs:` key of front matter asks of reveal.js. */
export function readOptions(context: WidgetContext): Values {
  const options: Values = {};
  for (const [key, value] of Object.entries(asValues(context.page.revealjs))) {
    const name = NAMES.get(fold(key));
    const text = asText(value).trim();
    if (!name) {
      const hint = `${suggestion(key, NAMES.values())}docs/frameworks.md tells which options of reveal.js a deck may set.`;
      context.warn(`"${key}" is not an option under "revealjs", so it is ignored.`, hint);
    } else if (text && PASSED_ON.includes(name)) {
      options[name] = /transition$/i.test(name) ? transitionOf(text, context) : typed(text);
    }
  }
  return options;
}
