// `astro-lectern/browser`: what islands and frameworks may import. All of it is public, and docs/widgets.md describes it.
export { addStyle, element } from './dom.ts';
export { addSlideFeatures } from './features/index.ts';
export { fitSlide } from './fit.ts';
export { isKeyForDeck } from './key-owner.ts';
export { moveWithKeys } from './keys.ts';
export { mountIslands } from './mount.ts';
export { layOutPaper } from './paper/index.ts';
export { openSearch } from './search/open.ts';
export { word, wordsLocale } from './words.ts';
export { hostPlayer } from './host/index.ts';
