import { csvParse, autoType } from 'd3-dsv';
import { fail, type Place, type Report } from '../diagnostics.ts';
import { LIMITS } from '../limits.ts';
import type { Project } from '../project.ts';
import type { Values } from '../values.ts';

export interface Table {
  rows(): Values[];
}

export interface DataSource {
  project: Project;
  report: Report;
  /** Where a path is looked for. */
  folders: string[];
  place: Place;
}

/** A widget's `data`: rows, columns, or the path of a file. */
export function loadTable(data: unknown, { project, report, folders, place }: DataSource): Table {
  if (typeof data !== 'string') return { rows: () => data as Values[] };
  const file = project.find(data, folders, place) ?? fail(place, `There is no data file "${data}".`, 'Check the path.');
  return { rows: () => csvParse(project.readText(file, report, LIMITS.dataBytes), autoType) as Values[] };
}
