type Translation = string | Record<string, string>;
type Given = [table: Record<string, Translation>, locale: string, marks: { lang: string; dir: string }];

let given: Given | undefined;

/** An English page has no such tag: its words are those in the code. */
const read = (): Given =>
  (given ??= JSON.parse(
    document.querySelector<HTMLMetaElement>('meta[name=lectern-words]')?.content ??
      '[{},"en",{"lang":"en","dir":"ltr"}]',
  ) as Given);

/** Gives an English phrase in the page's language, as text, with `values` in place of each `{name}`. */
export function word(phrase: string, values: Record<string, string | number> = {}): string {
  const [table, locale] = read();
  const found = table[phrase] ?? phrase.replace('(s)', values.count === 1 ? '' : 's');
  const text =
    typeof found === 'string'
      ? found
      : (found[new Intl.PluralRules(locale).select(values.count as number)] ?? (found.other as string));
  return text.replace(/\{(\w+)\}/g, (whole, name: string) => `${values[name] ?? whole}`);
}

/** The `lang` and `dir` for an element that holds words. They are English's on a page whose language has no table. */
export const wordsLocale = (): Given[2] => read()[2];
