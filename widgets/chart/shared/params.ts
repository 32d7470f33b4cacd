/** The parameters that both kinds of chart have. */
export interface SharedParams {
  /** The path of a CSV, TSV or JSON file, CSV text, a list of rows, or a list for each column. */
  data: string | readonly object[] | readonly number[] | Readonly<Record<string, ArrayLike<unknown>>>;
  /** The column along the horizontal axis. By default, the first. */
  x?: string;
  /** The column of values, or several. */
  y?: string | readonly string[];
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
}
