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
  const style = element('style');
  document.head.prepend(style);
  // A content security policy allows an empty element, and rules that are added through its sheet.
  if (document.querySelector('meta[name=lectern-csp]')) style.sheet?.insertRule(`@media all{${css}}`);
  else style.append(css);
  return style;
}
