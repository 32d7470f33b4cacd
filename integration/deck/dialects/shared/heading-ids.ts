import type { Token } from 'markdown-it';

/** pandoc's rule: from the first letter on, in lower case, with dashes for spaces and without most punctuation. */
export function automaticId(heading: Token | undefined): string {
  return (heading?.children ?? [])
    .map(({ type, content }) => (type === 'html_inline' ? '' : content))
    .join('')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\s_.-]/gu, '')
    .replace(/^\P{L}+/u, '')
    .trim()
    .replace(/\s+/g, '-');
}
