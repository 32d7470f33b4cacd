// Leaves out the values that an axis cannot show, and says so.
import { toAxis, type AxisSettings } from './axis-settings.ts';
import type { Column } from './columns.ts';
import type { ParamReader } from './reader.ts';

const valueCount = (count: number): string => (count > 1 ? `${count} values are` : 'One value is');

export function warnOfNoLog(count: number, { side }: AxisSettings, params: ParamReader): void {
  if (count === 0) return;
  const message = `${valueCount(count)} zero or less, which a log scale cannot show.`;
  params.context.warn(message, `Leave them out with "filter" or "missing", or remove ${side}Scale.`, `${side}Scale`);
}

export function tellOfOutside(count: number, { side }: AxisSettings, params: ParamReader): void {
  if (count === 0) return;
  const message = `${valueCount(count)} outside ${side}Limits, and cut off.`;
  params.context.notice(message, 'Widen the limits to show them, or choose the rows with "filter".', `${side}Limits`);
}

/** A column in its axis' units. A row that is off the axis gets no x. */
export function onAxis(column: Column, axis: AxisSettings, params: ParamReader): Column {
  const { isLog, pattern, limits } = axis;
  if (!isLog && !limits.some(Number.isFinite)) return { ...column, pattern };
  let [outside, unlogged] = [0, 0];
  const values = column.values.map((value) => {
    if (value < limits[0] || value > limits[1]) outside++;
    else if (isLog && value <= 0) unlogged++;
    else return toAxis(axis, value);
    return Number.NaN;
  });
  if (outside + unlogged > 0 && values.every(Number.isNaN)) {
    const param = `${axis.side}${outside ? 'Limits' : 'Scale'}`;
    params.context.fail(`With this ${param}, no value is left to draw.`, 'Correct it, or remove it.', param);
  }
  tellOfOutside(outside, axis, params);
  warnOfNoLog(unlogged, axis, params);
  return { ...column, values, isLog, pattern };
}
