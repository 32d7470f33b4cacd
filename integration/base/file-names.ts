/** `intro.deck.md`, `intro.deck.mdx`, `intro.deck.Rmd` or `intro.deck.qmd`. */
export const DECK_FILE = /\.deck\.(md|mdx|rmd|qmd)$/i;

/** A file whose chunks are meant to be run. */
export const KNITTED_FILE = /\.[rq]md$/i;

export const MDX_DECK = /\.deck\.mdx$/i;
