import { MONTHS } from './entry.ts';
import { LOCATORS } from './syntax.ts';

/** A term's name, then `=` and its text where that differs. `/` divides singular from plural. */
const TERMS = {
  long: `accessed|and|and others|anonymous|at|available at|by|circa|cited|edition=edition/editions|et-al=et al.|forthcoming|from
    |ibid=ibid.|in|in press|internet|letter|no date|online|on|presented at=presented at the|reference=reference/references
    |retrieved|review-of=review of|scale|version|ad=AD|bc=BC|open-quote=“|close-quote=”|open-inner-quote=‘|close-inner-quote=’
    |page-range-delimiter=–|colon=:|comma=,|semicolon=;|ordinal=th|ordinal-01=st|ordinal-02=nd|ordinal-03=rd|ordinal-11=th
    |ordinal-12=th|ordinal-13=th|editor=editor/editors|translator=translator/translators|director=director/directors
    |editortranslator=editor &amp; translator/editors &amp; translators|collection-editor=editor/editors
    |number-of-pages=page/pages|number-of-volumes=volume/volumes|number=number/numbers|season-01=Spring|season-02=Summer
    |season-03=Autumn|season-04=Winter|interview|thesis|report|dataset|software|preprint|manuscript|no-place=no place
    |no-publisher=no publisher|personal-communication=personal communication|advance-online-publication=advance online publication`,
  short: `anonymous=anon.|circa=c.|edition=ed./eds.|no date=n.d.|reference=ref./refs.|editor=ed./eds.|translator=trans./trans.
    |director=dir./dirs.|editortranslator=ed. &amp; trans./eds. &amp; trans.|collection-editor=ed./eds.|number-of-pages=p./pp.
    |number-of-volumes=vol./vols.|number=no./nos.|no-place=n.p.|no-publisher=n.p.`,
  verb: `container-author=by|editor=edited by|translator=translated by|director=directed by|interviewer=interview by
    |recipient=to|reviewed-author=by|editortranslator=edited &amp; translated by`,
  'verb-short': 'editor=ed. by|translator=trans. by|director=dir. by|editortranslator=ed. &amp; trans. by',
  symbol: 'and=&amp;|section=§/§§|paragraph=¶/¶¶',
};
const ORDINAL_WORDS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');

function term(name: string, form: string, one: string, many?: string): string {
  const text = many ? `<single>${one}</single><multiple>${many}</multiple>` : one;
  return `<term name="${name}" form="${form}">${text}</term>`;
}

/** A CSL locale for English. citeproc comes with none, and a build fetches nothing. */
export function englishLocale(): string {
  const numbered = (name: string, index: number): string => `${name}-${String(index + 1).padStart(2, '0')}`;
  const terms = [
    ...Object.entries(TERMS).flatMap(([form, list]) =>
      list.split(/\s*\|/).map((item) => {
        const [name = '', text = name] = item.split('=');
        const [one = '', many] = text.split('/');
        return term(name, form, one, many);
      }),
    ),
    ...LOCATORS.flatMap(([name, one, many]) => [term(name, 'long', name, `${name}s`), term(name, 'short', one, many)]),
    ...MONTHS.flatMap((month, index) => [
      term(numbered('month', index), 'long', month),
      term(numbered('month', index), 'short', month.length > 3 ? `${month.slice(0, 3)}.` : month),
    ]),
    ...ORDINAL_WORDS.map((word, index) => term(numbered('long-ordinal', index), 'long', word)),
  ];
  return `<locale xmlns="http://purl.org/net/xbiblio/csl" version="1.0" xml:lang="en-US">
    <style-options punctuation-in-quote="true"/>
    <date form="text">
      <date-part name="month" suffix=" "/><date-part name="day" suffix=", "/><date-part name="year"/>
    </date>
    <date form="numeric">
      <date-part name="month" form="numeric-leading-zeros" suffix="/"/>
      <date-part name="day" form="numeric-leading-zeros" suffix="/"/>
      <date-part name="year"/>
    </date>
    <terms>${terms.join('\n')}</terms>
  </locale>`;
}
