/** Opens the search dialog. The index's URL is in `<meta name="lectern-search">`. */
export function openSearch(): void {}
