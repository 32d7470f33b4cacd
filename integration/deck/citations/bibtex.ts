import { parse, type Creator, type Entry } from '@retorquere/bibtex-parser';
import { countNewlines } from '../../base/text.ts';
import { asList, own } from '../../base/values.ts';
import type { Name, Work } from './model.ts';
import { readWork } from './works.ts';

export interface BibtexFault {
  /** The entry that it spoils, where that can be told. */
  key: string | undefined;
  line: number;
  cause: string;
}

const TYPES = {
  article: 'article-journal',
  book: 'book',
  mvbook: 'book',
  manual: 'book',
  collection: 'book',
  proceedings: 'book',
  booklet: 'pamphlet',
  inbook: 'chapter',
  incollection: 'chapter',
  inproceedings: 'paper-conference',
  conference: 'paper-conference',
  phdthesis: 'thesis',
  mastersthesis: 'thesis',
  thesis: 'thesis',
  techreport: 'report',
  report: 'report',
  unpublished: 'manuscript',
  online: 'webpage',
  electronic: 'webpage',
  www: 'webpage',
  dataset: 'dataset',
  software: 'software',
};
const GENRES = { phdthesis: 'PhD thesis', mathesis: 'Master’s thesis', mastersthesis: 'Master’s thesis' };
const LINK = /<a href="([^"]*)">(.*?)<\/a>/g;

function nameOf({ name, lastName, firstName, prefix, suffix, useprefix }: Creator): Name {
  if (name || (lastName === 'others' && !firstName)) return { literal: name ?? lastName };
  const particle = useprefix ? 'non-dropping-particle' : 'dropping-particle';
  const parts = { family: lastName, given: firstName, suffix, [particle]: prefix };
  return Object.fromEntries(Object.entries(parts).filter(([, part]) => part));
}

function workOf({ key, type, fields }: Entry): Work {
  const raw = (...names: string[]): string =>
    names.map((name) => asList(own(fields, name)).join('; ')).find(Boolean) ?? '';
  const text = (...names: string[]): string => raw(...names).replace(LINK, '$2');
  const address = /https?:\/\/[^\s"<]+/.exec(raw('howpublished'))?.[0];
  const isNumbered = !/^(?:article|periodical)$/.test(type);
  const year = text('year');
  return readWork({
    id: key,
    type: own(TYPES, type) ?? 'document',
    author: fields.author?.map(nameOf),
    editor: fields.editor?.map(nameOf),
    translator: fields.translator?.map(nameOf),
    issued: text('date') || (/^\d+$/.test(year) ? { year, month: text('month'), day: text('day') } : year),
    accessed: text('urldate'),
    title: [text('title'), text('subtitle')].filter(Boolean).join(': '),
    'container-title': text('journal', 'journaltitle') || (own(TYPES, type) === 'book' ? '' : text('booktitle')),
    'collection-title': text('series'),
    genre: own(GENRES, text('type') || type) ?? text('type'),
    edition: text('edition'),
    volume: text('volume'),
    [isNumbered ? 'number' : 'issue']: text('number', 'issue'),
    page: text('pages').replaceAll('–', '-'),
    publisher: text('publisher', 'school', 'institution', 'organization') || (address ? '' : text('howpublished')),
    'publisher-place': text('address', 'location'),
    note: text('note'),
    language: text('langid'),
    DOI: text('doi').replaceAll('\\_', '_'),
    ISBN: text('isbn'),
    URL: (text('url') || address)?.replace(/\\([_%&#])/g, '$1'),
  });
}

/** The works in a BibTeX or BibLaTeX file. English titles come in sentence case, which is what styles start from. */
export function readBibtex(text: string, isEnglish: boolean): { works: Work[]; faults: BibtexFault[] } {
  const casing = isEnglish ? {} : { sentenceCase: false as const };
  const { entries, errors } = parse(text, { unsupported: 'ignore', ...casing });
  // The parser lowers the first word of a subtitle, which every style keeps as a capital.
  for (const { fields } of isEnglish ? entries : []) {
    fields.title &&= fields.title.replace(/(?<=[:?!] )[a-z](?=[a-z]*\b)/g, (letter) => letter.toUpperCase());
  }
  let [offset, line] = [0, 1];
  const faults = errors
    .filter(({ input }) => input)
    .map(({ error, input = '' }) => {
      const found = Math.max(offset, text.indexOf(input, offset));
      [offset, line] = [found, line + countNewlines(text, offset, found)];
      const cause = /expected (".*?")/.exec(error)?.[1];
      return {
        key: /^\s*@\w+\s*[{(]\s*([^\s,=]+)\s*,/.exec(input)?.[1],
        line,
        cause: cause ? `${cause} was expected` : error,
      };
    });
  return { works: entries.filter(({ key }) => key).map(workOf), faults };
}
