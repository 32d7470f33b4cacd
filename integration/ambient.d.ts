declare module 'markdown-it-footnote' {
  import type { MarkdownIt } from 'markdown-it';
  export default function footnotes(md: MarkdownIt): void;
}

declare module '*.css';

declare module '*.css?inline' {
  const css: string;
  export default css;
}

declare module 'virtual:lectern/courses' {
  /** Undefined on a deployed server. */
  const courses: import('./astro/courses.ts').Courses | undefined;
  export default courses;
}

declare module 'virtual:lectern/on-demand' {
  /** Undefined while a build prerenders. */
  const host: import('./astro/embed/use.ts').Host | undefined;
  export default host;
}

declare module '*.astro' {
  const component: unknown;
  export default component;
}
