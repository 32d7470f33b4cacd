import { asValues, type Values } from '../../../base/values.ts';

/** reveal-md's `revealOptions` and HackMD's `slideOptions` are our `revealjs`, apart from the theme. */
export function revealOptions(frontMatter: Values): Values {
  const { theme, ...options } = asValues(frontMatter.revealOptions ?? frontMatter.slideOptions);
  return { theme, transition: options.transition, revealjs: Object.keys(options).length ? options : undefined };
}
