/** `intro.deck.md`, `intro.deck.mdx` or `intro.deck.Rmd`. */
export const DECK_FILE = /\.deck\.(md|mdx|rmd)$/i;

export const MDX_DECK = /\.deck\.mdx$/i;
