import { isBlank } from '../source/lines.ts';
import type { DeckEnv } from '../source/model.ts';
import { readProperties } from '../source/properties.ts';
import { separatorText } from '../source/separator-line.ts';

/** Dashes with properties, or straight above a slide's heading, were surely meant to start a slide. */
export function warnOfMissingBlanks({ lines, report, dialect }: DeckEnv): void {
  lines.forEach(({ text, place, isCode }, index) => {
    const above = lines[index - 1];
    if (isCode || !text.startsWith('---') || isBlank(above) || separatorText(above?.text ?? '') !== undefined) return;
    const written = separatorText(text);
    if (written === undefined) return;
    const isAboveHeading = dialect.traits.warnsOfDashesAboveHeading && /^##? /.test(lines[index + 1]?.text ?? '');
    if (!isAboveHeading && !(/[.#&{:]/.test(written) && readProperties(written, 'class'))) return;
    const message = 'These dashes do not start a slide, because no blank line comes before them.';
    report.warn(place, message, 'Add a blank line above.');
  });
}
