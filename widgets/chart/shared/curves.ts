import * as shape from 'd3-shape';
import type { ParamReader } from './reader.ts';

/** d3 v3's names, then later ones. A closed curve or a bundle means nothing along an axis, so each draws as its plain form. */
const CURVES: Record<string, shape.CurveFactory> = {
  linear: shape.curveLinear,
  'linear-closed': shape.curveLinear,
  step: shape.curveStep,
  'step-before': shape.curveStepBefore,
  'step-after': shape.curveStepAfter,
  basis: shape.curveBasis,
  'basis-open': shape.curveBasisOpen,
  'basis-closed': shape.curveBasis,
  bundle: shape.curveBasis,
  cardinal: shape.curveCardinal,
  'cardinal-open': shape.curveCardinalOpen,
  'cardinal-closed': shape.curveCardinal,
  monotone: shape.curveMonotoneX,
  'monotone-x': shape.curveMonotoneX,
  'catmull-rom': shape.curveCatmullRom,
  natural: shape.curveNatural,
  'bump-x': shape.curveBumpX,
};

export function readCurve(params: ParamReader): shape.CurveFactory {
  return CURVES[params.choice('interpolate', Object.keys(CURVES)) ?? ''] ?? shape.curveLinear;
}
