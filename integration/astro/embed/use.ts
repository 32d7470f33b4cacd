import type { Values } from '../../base/values.ts';

/** The prop through which a component learns which file imported it. */
export const IMPORTER = 'lectern:importer';

/** One use of one of `astro-lectern/components`. */
export interface Use {
  name: string;
  params: Values;
  /** The file that imported the component. */
  file?: string;
}
