// pandoc's filters are not run. One may have hidden answers, so that is said where the deck names it.
import { asList, type Values } from '../../../base/values.ts';
import type { FileContext } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';

/** The name in `--lua-filter=a.lua`, `--filter a` or `-L a.lua`. */
const FILTER_ARGUMENT = /(?<!\S)(?:--(?:lua-)?filter[= ]|-[FL] ?)(\S+)/g;

export function warnOfFilters({ frontMatter, placeOf, report }: FileContext): Values {
  const options = asList(slideFormat(frontMatter)?.options.pandoc_args).join(' ');
  const names = [...asList(frontMatter.filters), ...[...options.matchAll(FILTER_ARGUMENT)].map(([, name]) => name)];
  for (const name of names.filter((found) => !found?.includes('citeproc'))) {
    report.warn(
      placeOf(frontMatter.filters ? 'filters' : 'output'),
      `The filter "${name}" is not run, so whatever it hid or changed is shown as written.`,
      'Check the slides that rely on it, and then remove it. To hide something, put it in <!-- --> or in ::: notes.',
    );
  }
  return frontMatter;
}
