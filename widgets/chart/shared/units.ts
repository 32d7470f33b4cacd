import type { Unit } from './format.ts';

export const DAY = 86_400_000;

/** The coarsest unit that writes all of some dates in full. */
export function unitOf(times: ArrayLike<number>): Exclude<Unit, 'number'> {
  const all = (holds: (time: number) => boolean): boolean => {
    for (let index = 0; index < times.length; index++) if (times[index] && !holds(times[index] ?? 0)) return false;
    return true;
  };
  const areWhole = (length: number): boolean => all((time) => Number.isInteger(time / length));
  if (!areWhole(DAY)) return areWhole(60_000) ? 'minute' : areWhole(1000) ? 'second' : 'millisecond';
  if (!all((time) => new Date(time).getUTCDate() === 1)) return 'day';
  return all((time) => new Date(time).getUTCMonth() === 0) ? 'year' : 'month';
}
