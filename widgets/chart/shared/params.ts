import type { RowFilter, TableSettings } from 'astro-lectern/widget';

/** A number, a date such as `2020-04-03`, or a category. */
type Place = number | string | Date;
type Line = Place | { at: Place; label?: string };

export interface AxisParams {
  /** `log` gives each power of ten the same room. */
  xScale?: 'linear' | 'log';
  yScale?: 'linear' | 'log';
  /** The ends of the axis. `null` leaves one open. */
  xLimits?: readonly [Place | null, Place | null];
  yLimits?: readonly [Place | null, Place | null];
  /** A d3 number format, such as `,.0f`, `.0%`, `$,.2f` or `.1f kg`. */
  xFormat?: string;
  yFormat?: string;
  /** Reference lines across the axis, each at a place, at the `mean` or at the `median`. */
  xLines?: Line | readonly Line[];
  yLines?: Line | readonly Line[];
}

/** The parameters that both kinds of chart have. */
export interface SharedParams extends TableSettings, Pick<AxisParams, 'xLimits' | 'xFormat' | 'yFormat' | 'xLines'> {
  /** The path of a CSV, TSV, JSON or .xlsx file, CSV text, a list of rows, or a list for each column. */
  data: string | readonly object[] | readonly number[] | Readonly<Record<string, ArrayLike<unknown>>>;
  /** The column along the horizontal axis. By default, the first. */
  x?: string;
  /** The column of values, or several. */
  y?: string | readonly string[];
  /** The rows to draw, such as `{ Country: ['Chile', 'Peru'], Year: { from: 2000 } }`. */
  filter?: RowFilter;
  /** Whether columns that are named by years or dates become one column of periods and one of values. */
  wide?: boolean;
  /** How the dates in `x` are written, such as `%d/%m/%Y`. `none` says that they are not dates. */
  dateFormat?: string;
  /** A curve's name in d3, such as `linear`, `basis`, `monotone` or `step-after`. */
  interpolate?: string;
  /** CSS colours. */
  colors?: string | readonly string[];
  /** In pixels. A chart is never wider than the room that it has, and by default it takes all of it. */
  width?: number | `${number}`;
  /** In pixels, with the axes and the legend. */
  height?: number | `${number}`;
  /** What the chart shows, for readers who cannot see it. */
  label?: string;
  /** A sentence under the chart. */
  caption?: string;
  /** Where the data comes from. It follows the caption. */
  source?: string;
}
