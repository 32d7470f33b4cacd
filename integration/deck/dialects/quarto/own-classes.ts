// Quarto knows a theorem by its label, so `::: {.example}` is a plain div, which themes style in their own ways.
import { dirname } from 'node:path';
import { isExternal } from '../../../base/urls.ts';
import { asList } from '../../../base/values.ts';
import type { SlidesContext } from '../../source/dialect.ts';
import type { Slide } from '../../source/model.ts';
import { propertiesOf, tokenListsOf } from '../../source/tokens.ts';
import { optionOf } from './options.ts';

const STATEMENT = /^(?:theorem|lemma|corollary|proposition|conjecture|definition|example|exercise)$/;

function stylesOf({ frontMatter, project, report, file, placeOf }: SlidesContext): string {
  return [...asList(optionOf(frontMatter, 'theme')), ...asList(frontMatter.css)]
    .filter((path) => /\.s?css$/i.test(path) && !isExternal(path) && !path.startsWith('/'))
    .flatMap((path) => project.find(path, [dirname(file)], placeOf('format')) ?? [])
    .map((sheet) => project.readText(sheet, report))
    .join('\n');
}

/** Such a div gets no title, number or box of ours, if the deck's theme has a rule for it. */
export function leaveStyledDivs(slides: Slide[], context: SlidesContext): void {
  let styles: string | undefined;
  for (const token of slides.flatMap(tokenListsOf).flat()) {
    if (token.type !== 'div_open') continue;
    const properties = propertiesOf(token);
    const name = properties.id ? undefined : properties.classes.find((found) => STATEMENT.test(found));
    if (!name || !new RegExp(`\\.${name}(?![\\w-])`).test((styles ??= stylesOf(context)))) continue;
    properties.classes = properties.classes.filter((found) => found !== name);
    token.attrJoin('class', name);
  }
}
