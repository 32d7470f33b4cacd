import type { Report } from '../diagnostics.ts';
import type { Project } from '../project.ts';

export interface DeckBody {
  body: string;
  /** The line of the file that each line of `body` came from. */
  lineNumber: (index: number) => number;
}

/** The body of a `.deck.Rmd` with its R chunks run. `text` is the whole file. */
export async function knitDeck(
  _file: string,
  _text: string,
  written: DeckBody,
  _project: Project,
  _report: Report,
): Promise<DeckBody> {
  return written;
}
