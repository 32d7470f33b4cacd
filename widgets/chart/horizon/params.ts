import type { SharedParams } from '../shared/params.ts';

export interface HorizonParams extends SharedParams {
  /** A column whose values each get a row. */
  series?: string;
  /** From 1 to 12. The default is 3. */
  bands?: number | `${number}`;
  /** Values below the origin rise from the bottom (`mirror`, the default) or hang from the top (`offset`). */
  mode?: 'mirror' | 'offset';
  /** The value from which bands are measured. The default is 0. */
  origin?: number | `${number}`;
  /** The distance from the origin that all bands span together, or the lowest and highest value to allow for. */
  extent?: number | `${number}` | readonly [number, number];
  /** Lets the reader change the bands and the mode. */
  controls?: boolean;
  /** How many milliseconds such a change takes. */
  duration?: number | `${number}`;
}
