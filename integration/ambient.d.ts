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
  const pages: import('./site/pages.ts').Pages;
  export default pages;
}
