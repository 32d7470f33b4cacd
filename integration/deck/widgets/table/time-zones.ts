import { memoize } from '../../../base/values.ts';

const DAY = 86_400_000;
/** The end of `GMT+05:30` or `GMT-00:25:21`. */
const OFFSET = /([-+])(\d\d):(\d\d)(?::(\d\d))?$/;

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}

/** Gives, for an instant, how many milliseconds a zone's clocks are ahead of UTC. */
export function offsetsIn(timeZone: string): (time: number) => number {
  const { format } = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const lookUp = (time: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(format(time)) ?? [];
    return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  };
  // Intl is slow, and an offset seldom changes within a day.
  const byDay = new Map<number, number>();
  const atStartOf = (day: number): number => memoize(byDay, day, () => lookUp(day * DAY));
  return (time) => {
    if (!(Math.abs(time) < 8e15)) return 0;
    const day = Math.floor(time / DAY);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : lookUp(time);
  };
}

/** Whether clock times with these offsets can stand as written: as dates alone, or with no more than summer time between them. */
export function canStandAsWritten(instants: Float64Array, offsets: Float64Array): boolean {
  let [lowest, highest, areMidnights, keepsOrder] = [Infinity, -Infinity, true, true];
  for (let row = 0; row < instants.length; row++) {
    const [instant, offset] = [instants[row] ?? 0, offsets[row] ?? 0];
    if (Number.isNaN(instant)) continue;
    lowest = Math.min(lowest, offset);
    highest = Math.max(highest, offset);
    areMidnights &&= (instant + offset) % DAY === 0;
    const step = instant - (instants[row - 1] ?? Number.NaN);
    const clockStep = step + offset - (offsets[row - 1] ?? 0);
    if (!Number.isNaN(step) && Math.sign(step) !== Math.sign(clockStep)) keepsOrder = false;
  }
  return areMidnights || (keepsOrder && highest - lowest <= DAY / 24);
}
