const MEGABYTE = 1024 * 1024;

/** Bounds far above real use, so that bad input is refused quickly. docs/configuration.md lists them. */
export const LIMITS = {
  deckBytes: 20 * MEGABYTE,
  slides: 5000,
  nesting: 100,
  /** Browsers flatten HTML below 512 levels, and old decks leave many tags unclosed. */
  htmlNesting: 500,
  dataBytes: 200 * MEGABYTE,
  /** Layouts, stylesheets and config.yml. */
  textBytes: 20 * MEGABYTE,
  yamlAliases: 100,
  /** Partials and sections that one layout may enter while it renders one slide or page. */
  templateSteps: 1_000_000,
  templateCharacters: 200 * MEGABYTE,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}
