import type { ChartType } from './data.ts';
import type { ChartParams } from './params.ts';
import type { Columns } from './shared/columns.ts';
import type { ParamReader } from './shared/reader.ts';
import { chooseX, chooseYs } from './shared/roles.ts';

interface Roles {
  xName: string | undefined;
  yNames: string[];
  isTurned: boolean;
  /** Whether the author left it open which columns are drawn. */
  isGuessed: boolean;
}

/** Fills in the columns that the author did not name. With no y, a bar chart counts rows. */
export function chooseRoles(
  type: ChartType,
  params: ParamReader<ChartParams>,
  columns: Columns,
  taken: (string | undefined)[],
): Roles {
  const { table, long } = columns;
  const isNumbers = (name: string): boolean => table.typeOf(name) === 'number';
  const [xs, ys] = [columns.named('x', params.value('x')), columns.named('y', params.value('y'))];
  const free = columns.unused([...taken, ...xs, ...ys]);
  const [y] = ys;
  const roles = (xName: string | undefined, yNames: string[], isGuessed = !y): Roles => ({
    xName,
    yNames,
    isTurned: false,
    isGuessed,
  });
  const hasCategories = type === 'bar' || type === 'box';
  if (
    hasCategories &&
    y &&
    ys.length === 1 &&
    table.typeOf(y) === 'text' &&
    xs.every(isNumbers) &&
    !columns.holdsAmounts(y, xs.length > 0)
  ) {
    const isGuessed = type === 'box' && xs.length === 0;
    return { ...roles(y, isGuessed ? chooseYs(columns, free, y) : xs, isGuessed), isTurned: true };
  }
  const x = columns.one('x', params.value('x'));
  if (type === 'histogram') {
    if (x && y)
      params.context.warn('A histogram counts rows, so its y is not used.', 'Remove it, or use type: bar.', 'y');
    return roles(x ?? y ?? long?.y ?? free.find(isNumbers) ?? free[0], [], !x && !y);
  }
  if (type === 'box') {
    if (x && !y && isNumbers(x) && x !== long?.x) return { ...roles(undefined, [x], false), isTurned: true };
    const xName =
      x ??
      long?.x ??
      (y ? undefined : free.slice(0, 1).find((name) => table.typeOf(name) === 'text' && columns.repeats(name)));
    const yNames = y ? ys : chooseYs(columns, free, xName);
    if (yNames.length > 0) return roles(xName, yNames);
  } else {
    const isLine = type === 'line' || type === 'area';
    const oneYear = long && !columns.varies(long.x) && !isLine;
    const [first = '', second] = free;
    // Numbers that never repeat, beside their labels, are the bars' heights.
    const isReversed =
      type === 'bar' &&
      !x &&
      !y &&
      free.length === 2 &&
      isNumbers(first) &&
      !isNumbers(second ?? '') &&
      !columns.repeats(first) &&
      !columns.repeats(second ?? '') &&
      !columns.holdsAmounts(second ?? '', false);
    if (isReversed) return roles(second, [first]);
    const xName = x ?? (isLine || (long && !oneYear) ? chooseX(columns, free) : free[0]);
    if (y) return roles(xName, ys);
    // Where no label repeats, every count would be 1.
    if (type === 'bar' && x && !long && columns.repeats(x)) return roles(x, [], false);
    const yNames = chooseYs(columns, free, xName).slice(0, type === 'scatter' ? 1 : undefined);
    if (yNames.length > 0 || type === 'bar') return roles(xName, yNames);
    if (!x && xName && isNumbers(xName)) return roles(undefined, [xName]);
  }
  return columns.failForNoNumbers();
}
