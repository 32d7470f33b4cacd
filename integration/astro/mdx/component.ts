import { jsx } from 'astro/jsx-runtime';
import {
  chunkToString,
  createComponent,
  markHTMLString,
  renderHead,
  renderJSX,
  renderTemplate,
} from 'astro/runtime/server/index.js';
import pages from 'virtual:lectern/pages';
import type { Runtime } from './render.ts';

type Props = Pick<Runtime, 'load' | 'locals'> & { slug?: string };

/** The page of a `.deck.mdx`. It runs in Vite's module graph, and lends the renderer the Astro that runs there. */
export const DeckPage = createComponent(async (result, { slug = '', load, locals }: Props) => {
  const html = await pages?.renderMdx(slug, {
    load,
    locals,
    head: String(chunkToString(result, renderHead())),
    element: (type, props) => jsx(type, props),
    raw: markHTMLString,
    toHtml: async (node) => String(chunkToString(result, (await renderJSX(result, [node])) as string)),
    component: (render) => createComponent((_result, props) => renderTemplate`${markHTMLString(render(props))}`),
  });
  return renderTemplate`${markHTMLString(html)}`;
});
