import type { MarkdownIt, StateInline } from 'markdown-it';

/** `[text] (target "title")` or `![](my figure.png)`. */
const LOOSE_LINK =
  /(!?)\[([^[\]]{0,1000})\]( ?)\(((?:[^()\n]|\([^()\n]{0,100}\)){1,1000}?)(?:\s+"([^"\n]{0,1000})")?\)/y;
const WEB_ADDRESS = /^(?:https?:\/\/|ftp:\/\/|mailto:|www\.)\S+$/;
const FILE_PATH =
  /^[^<>"]+\.(?:png|jpe?g|gif|svg|webp|avif|pdf|mdx?|rmd|html?|csv|tsv|json|zip|xlsx?|docx?|mp[34]|webm|r|py|txt)$/i;

/** What CommonMark leaves as text but can only be a link: `[text] (http://…)` and `![](my figure.png)`. */
function looseLink(state: StateInline, silent: boolean): boolean {
  if (!'!['.includes(state.src.charAt(state.pos))) return false;
  LOOSE_LINK.lastIndex = state.pos;
  const [whole, bang, label = '', gap, written = '', title] = LOOSE_LINK.exec(state.src) ?? [];
  const target = written.trim();
  if (!whole || state.pos + whole.length > state.posMax) return false;
  const isPath = FILE_PATH.test(target) && !(gap && !bang && target.includes(' '));
  if (!WEB_ADDRESS.test(target) && !isPath && !/^\{\{.*\}\}/.test(target)) return false;
  if (!silent) {
    const token = bang ? state.push('image', 'img', 0) : state.push('link_open', 'a', 1);
    token.attrSet(bang ? 'src' : 'href', state.md.normalizeLink(target.replace(/^www\./, 'http://www.')));
    if (bang) {
      token.attrSet('alt', '');
      state.md.inline.parse(label, state.md, state.env, (token.children = []));
    } else {
      const { pos, posMax } = state;
      [state.pos, state.posMax] = [pos + 1, pos + 1 + label.length];
      state.linkLevel++;
      state.md.inline.tokenize(state);
      state.linkLevel--;
      [state.pos, state.posMax] = [pos, posMax];
      state.push('link_close', 'a', -1);
    }
    if (title) token.attrSet('title', title);
  }
  state.pos += whole.length;
  return true;
}

export function looseLinks(md: MarkdownIt): void {
  md.inline.ruler.after('image', 'loose_link', looseLink);
  // The search for bare links is slow, and most paragraphs cannot hold one.
  const linkify = md.core.ruler.__rules__.find(({ name }) => name === 'linkify')?.fn;
  md.core.ruler.at('linkify', (state) => {
    if (state.tokens.some(({ content }) => /www\.|@|\/\//i.test(content))) linkify?.(state);
  });
  // GFM links `www.` but no other bare domain, which matters where `data.frame` and `index.md` are prose.
  md.linkify.set({ fuzzyLink: false }).add('www.', {
    validate: (text, start) =>
      /^[\w-]+(?:\.[\w-]+)+(?:\/[^\s<]*[^\s<.,:;!?)"']|\/)?/.exec(text.slice(start, start + 2000))?.[0].length ?? 0,
    normalize: (match) => void (match.url = `http://${match.url}`),
  });
}
