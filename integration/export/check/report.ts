import { displayPath } from '../../base/diagnostics.ts';
import type { Finding } from './finding.ts';
import type { CheckResult } from './index.ts';
import { withCount } from '../../base/text.ts';

export function asJson({ decks, slides, findings, notices }: CheckResult, root: string): string {
  const plain = ({ file, line, slide, kind, message, hint }: Finding): object => ({
    file: displayPath(file, root),
    line: line ?? null,
    slide: slide?.num ?? null,
    kind,
    message,
    hint,
  });
  return JSON.stringify({ decks, slides, findings: findings.map(plain), notices: notices.map(plain) }, null, 2);
}

/** Each entry starts with `file:line`, which terminals and editors can follow. */
export function asText({ decks, numberedSlides, findings, notices }: CheckResult, root: string): string {
  const entry = ({ file, line, slide, kind, message, hint }: Finding): string => {
    const place = `${displayPath(file, root)}${line ? `:${line}` : ''}`;
    const onSlide = slide ? ` slide ${slide.num}${slide.title && ` (${slide.title})`}:` : '';
    return `${place}:${onSlide} ${kind}\n  ${message}\n  ${hint}`;
  };
  const verdict = `${findings.length ? withCount(findings.length, 'problem') : 'No problems'} in ${withCount(decks, 'deck')} (${withCount(numberedSlides, 'slide')}).`;
  const shrunk = notices.filter(({ kind }) => kind === 'shrunk').length;
  const aside = shrunk ? ` ${withCount(shrunk, 'slide')} shrunk to fit, which is allowed.` : '';
  return [...notices.map(entry), ...findings.map(entry), verdict + aside].join('\n\n');
}
