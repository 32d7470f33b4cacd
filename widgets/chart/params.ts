import type { AxisParams, SharedParams } from './shared/params.ts';

export interface ChartParams extends SharedParams, AxisParams {
  /** The default is `line`. */
  type?: 'line' | 'area' | 'bar' | 'scatter' | 'histogram' | 'box';
  /** A column whose values each get a colour. */
  group?: string;
  /** Another spelling of `group`. */
  color?: string;
  /** Another spelling of `group`. */
  series?: string;
  /** A column whose values each get a panel. */
  facet?: string;
  /** Whether groups pile up. By default areas and histograms do, and bars stand side by side. */
  stack?: boolean;
  /** About how many bins a histogram has. */
  bins?: number | `${number}`;
  /** Adds a least-squares line for each group of a scatter plot. */
  trend?: boolean;
  legend?: boolean;
  /** The axes' titles. By default they are the columns' names. */
  xLabel?: string;
  yLabel?: string;
}
