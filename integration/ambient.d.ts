declare module 'markdown-it-footnote' {
  import type { MarkdownIt } from 'markdown-it';
  export default function footnotes(md: MarkdownIt): void;
}

declare module '*.css';

declare module '*.css?inline' {
  const css: string;
  export default css;
}

declare module 'virtual:lectern/pages' {
  /** Undefined on a deployed server. */
  const pages: import('./astro/pages.ts').Pages | undefined;
  export default pages;
}

declare module '*.astro' {
  const component: unknown;
  export default component;
}
