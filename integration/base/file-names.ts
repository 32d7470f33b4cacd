/** `intro.deck.md`, `intro.deck.mdx`, `intro.deck.Rmd`, `intro.deck.qmd` or `intro.deck.ipynb`. */
export const DECK_FILE = /\.deck\.(md|mdx|rmd|qmd|ipynb)$/i;

/** A file whose chunks are meant to be run. */
export const KNITTED_FILE = /\.[rq]md$/i;

export const NOTEBOOK_FILE = /\.ipynb$/i;

export const MDX_DECK = /\.deck\.mdx$/i;
