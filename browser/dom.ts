/** Makes an element. Strings among the children are text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Adds CSS ahead of the page's own, so that the user's still wins. */
export function addStyle(css: string): HTMLStyleElement {
  const style = element('style', {}, css);
  document.head.prepend(style);
  return style;
}
