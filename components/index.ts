export { default as Chart } from './Chart.astro';
export { default as Deck } from './Deck.astro';
export { default as DeckList } from './DeckList.astro';
export { default as HorizonChart } from './HorizonChart.astro';
export { default as Widget } from './Widget.astro';
