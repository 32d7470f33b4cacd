import type { Diagnostic, Place } from '../../base/diagnostics.ts';
import type { OutlineItem } from '../../deck/summary.ts';

export interface Finding extends Place {
  kind:
    | 'overflow'
    | 'shrunk'
    | 'broken-link'
    | 'missing-file'
    | 'missing-alt'
    | 'script-error'
    | 'blank-widget'
    | Diagnostic['severity'];
  slide?: OutlineItem;
  message: string;
  hint: string;
}

/** The slide that a line of a deck belongs to. Front matter belongs to none. */
function slideAt(outline: OutlineItem[], line: number | undefined): OutlineItem | undefined {
  return outline.findLast((slide) => !slide.generated && slide.line <= (line ?? 0));
}

export function fromDiagnostic(
  { file, line, kind, severity, message, hint }: Diagnostic,
  outline: OutlineItem[] = [],
): Finding {
  return { file, line, slide: slideAt(outline, line), kind: kind ?? severity, message, hint };
}
