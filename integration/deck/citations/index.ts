// Citations. In: a deck's inline tokens and its bibliography. Out: the same tokens with each citation formatted, and
// the HTML of the references slides.
import type { Report } from '../../base/diagnostics.ts';
import type { Project } from '../../base/project.ts';
import type { ParsedDeck } from '../source/model.ts';
import type { Values } from '../../base/values.ts';

export interface CitationContext {
  frontMatter: Values;
  /** The line of each front-matter key. */
  keyLines: ReadonlyMap<string, number>;
  /** Where files named in front matter are looked for. */
  folders: string[];
  project: Project;
  report: Report;
}

/** Replaces the citations in a deck's inline tokens, and returns the HTML of each references slide. */
export async function resolveCitations(deck: ParsedDeck, context: CitationContext): Promise<string[]> {
  const { bibliography, references } = context.frontMatter;
  if (!bibliography && !Array.isArray(references)) return [];
  return (await import('./resolve.ts')).cite(deck, context);
}
