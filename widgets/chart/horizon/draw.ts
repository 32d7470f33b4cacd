import { curveLinear, curveStep, line, type CurveFactory } from 'd3-shape';
import { percent } from '../shared/axis.ts';
import { shareOf, type Scale } from '../shared/scale.ts';
import { keepPeaks, runsOf, type Point, type Series } from '../shared/series.ts';
import { bandColor, bandTransform, ROW, type Banding } from './bands.ts';

/** A row's width in the SVG's units. */
const WIDTH = 10_000;
/** Half the width of the bar that stands for a point with no neighbour. */
const LONE_POINT = 30;
const POINTS_A_CHART = 16_000;
const POINTS_A_ROW = 4000;
/** A thinned row has about a point for each pixel of a slide. */
const THINNED_POINTS = 1200;
/** Values far past a chosen extent are clipped anyway, and huge coordinates upset browsers. */
const FARTHEST = 1000;

export interface Drawing {
  id: string;
  scale: Scale;
  banding: Banding;
  curve: CurveFactory;
}

/** The area between some points and the origin. */
function outline(run: Point[], curve: CurveFactory): string {
  const draw = (chosen: CurveFactory): string => line().curve(chosen).digits(1)(run) ?? '';
  // An open curve draws nothing through a few points.
  const curved = draw(curve);
  const path = /[LC]/.test(curved) ? curved : draw(curveLinear);
  return `${path}V0H${Number.parseFloat(path.slice(1))}Z`;
}

function rowHtml(series: Series, id: string, budget: number, { scale, banding, curve }: Drawing): string {
  const isDense = series.x.length > budget;
  const points = keepPeaks(series, isDense ? Math.min(budget, THINNED_POINTS) : budget);
  const height = (value: number): number =>
    Math.max(-FARTHEST, Math.min(FARTHEST, (value - banding.origin) / banding.extent));
  const placed = points.map(([x, y]): Point => [
    Math.round(shareOf(scale.domain, x) * WIDTH),
    Math.round(-height(y) * ROW),
  ]);
  const runs = runsOf(placed).map((run): Point[] => {
    const [x = 0, y = 0] = run[0] ?? [];
    return run.length > 1 ? run : [-LONE_POINT, LONE_POINT].map((side) => [x + side, y]);
  });
  // Smoothing would flatten the peaks that thinning kept. Steps make each wide enough to be seen.
  const thinnedCurve = budget >= THINNED_POINTS ? curveStep : curveLinear;
  const path = runs.map((run) => outline(run, isDense ? thinnedCurve : curve)).join('');
  const ground = runs.map((run) => `M${run[0]?.[0]},0V${ROW}H${run.at(-1)?.[0]}V0Z`).join('');
  const bands = banding.signs.flatMap((sign) =>
    Array.from(
      { length: banding.bands },
      (_, index) =>
        `<use href="#${id}" data-band="${sign * (index + 1)}" transform="${bandTransform(banding, sign, index)}" style="fill:${bandColor(banding, sign, index)}"/>`,
    ),
  );
  return `<defs><path id="${id}" d="${path}"/></defs><path class="horizon-ground" d="${ground}"/>${bands.join('')}`;
}

/** One SVG with a nested one for each row, which clips its bands. */
export function drawRows(rows: Series[], drawing: Drawing): string {
  const budget = Math.min(POINTS_A_ROW, POINTS_A_CHART / rows.length);
  const share = 1 / rows.length;
  const inner = rows.map(
    (row, index) =>
      `<svg class="horizon-row" y="${percent(index * share)}" height="${percent(share)}" viewBox="0 0 ${WIDTH} ${ROW}" preserveAspectRatio="none">${rowHtml(row, `${drawing.id}-row-${index}`, budget, drawing)}</svg>`,
  );
  const rules = rows.slice(1).map((_, index) => percent((index + 1) * share));
  return [
    '<svg aria-hidden="true">',
    ...inner,
    ...rules.map((y) => `<line class="horizon-rule" x2="100%" y1="${y}" y2="${y}"/>`),
    ...drawing.scale.lines.map(percent).map((x) => `<line class="horizon-grid" x1="${x}" x2="${x}" y2="100%"/>`),
    '</svg>',
  ].join('');
}
