/** Mehrotra's predictor-corrector method, for a convex quadratic program with bounded variables. */
import { addScaled, dot } from '../../core/math/matrices.ts';
import { sum } from '../../core/math/sum.ts';
import { largestMagnitude } from '../../core/math/vectors.ts';
import { combined, gradientAt, leftSide, type NewtonSolver, newtonSystem, type Program } from './program.ts';

interface Solution {
  /** A variable that ends on a bound is exactly on it. */
  readonly x: Float64Array;
  /** By equation, how much the objective rises with its target. */
  readonly multipliers: Float64Array;
}

/** Where the method stands, or a step from there. */
interface Point extends Solution {
  /** The upper bound less x, which is kept apart so that it keeps its digits near the bound. */
  readonly room: Float64Array;
  /** The multipliers of the lower and of the upper bounds. */
  readonly lowerPrices: Float64Array;
  readonly upperPrices: Float64Array;
}

const MOST_ITERATIONS = 80;
/** For variables and gradients of about 1. Where rounding stops the method short of the first, the second will do. */
const CONVERGED = 1e-12;
const ACCEPTABLE = 1e-8;
/** The equations and the gradient are sums of many terms, and cannot be met as closely as the bounds. */
const RESIDUAL_ALLOWANCE = 1e3;
/** The share of the way to the nearest bound that a step may go. */
const STEP_SHARE = 0.995;
const CAUTIOUS_SHARE = 0.9;
/** An acceptable point that so many further steps have not bettered is the answer. */
const PATIENCE = 4;

/** A slack starts in the middle of its range. Near one end, it would cut the first several steps short. */
function startOf(program: Program): Point {
  const { firstSlack = Infinity } = program;
  const x = program.upper.map((upper, i) => (i < firstSlack ? Math.min(1, upper / 2) : upper / 2));
  const room = program.upper.map((upper, i) => upper - x[i]!);
  const product = 1 + largestMagnitude(gradientAt(program, x));
  return {
    x,
    room,
    multipliers: new Float64Array(program.equations.length),
    lowerPrices: x.map((value) => product / value),
    upperPrices: room.map((value) => product / value),
  };
}

/** The mean product of a distance to a bound and that bound's price. It is 0 at the optimum. */
const complementarity = ({ x, room, lowerPrices, upperPrices }: Point): number =>
  (dot(x, lowerPrices) + dot(room, upperPrices)) / (2 * x.length);

const POSITIVE_PARTS = ['x', 'room', 'lowerPrices', 'upperPrices'] as const;

function moved(point: Point, step: Point, share: number): Point {
  let length = 1;
  for (const part of POSITIVE_PARTS) {
    const [values, changes] = [point[part], step[part]];
    for (let i = 0; i < values.length; i++)
      if (changes[i]! < 0) length = Math.min(length, (-share * values[i]!) / changes[i]!);
  }
  const along = (part: keyof Point): Float64Array => {
    const values = point[part].slice();
    addScaled(values, length, step[part]);
    return values;
  };
  return {
    x: along('x'),
    room: along('room'),
    multipliers: along('multipliers'),
    lowerPrices: along('lowerPrices'),
    upperPrices: along('upperPrices'),
  };
}

/**
 * First a step that aims straight at the optimum, then one that corrects it and keeps clear of the bounds. Such steps
 * can go round in circles, so one that gained nothing is followed by a plain step toward the centre.
 */
function nextPoint(
  point: Point,
  solve: NewtonSolver,
  slope: Float64Array,
  primalGap: Float64Array,
  isStalled: boolean,
): Point {
  const { x, room, lowerPrices, upperPrices } = point;
  const stepTo = (product: number, predicted?: Point): Point => {
    const lower = x.map(
      (value, i) => (product - (predicted ? predicted.x[i]! * predicted.lowerPrices[i]! : 0)) / value,
    );
    const upper = room.map(
      (value, i) => (product - (predicted ? predicted.room[i]! * predicted.upperPrices[i]! : 0)) / value,
    );
    const step = solve(
      slope.map((value, i) => lower[i]! - upper[i]! - value),
      primalGap,
    );
    return {
      ...step,
      room: step.x.map((change) => -change),
      lowerPrices: lowerPrices.map((price, i) => lower[i]! - price * (1 + step.x[i]! / x[i]!)),
      upperPrices: upperPrices.map((price, i) => upper[i]! - price * (1 - step.x[i]! / room[i]!)),
    };
  };
  const now = complementarity(point);
  if (isStalled) return moved(point, stepTo(now / 3), CAUTIOUS_SHARE);
  const predicted = stepTo(0);
  const then = complementarity(moved(point, predicted, 1));
  return moved(point, stepTo(then * (then / now) ** 2, predicted), STEP_SHARE);
}

/** Farkas's lemma: the multipliers combine the equations into one that no x within its bounds can meet. */
function provesImpossible(
  { equations, upper }: Program,
  multipliers: Float64Array,
  pull: Float64Array,
): boolean {
  const asked = sum(equations.map(({ target }, j) => target * multipliers[j]!));
  const reachable = sum(pull.map((value, i) => Math.max(0, value) * upper[i]!));
  return asked - reachable > ACCEPTABLE * largestMagnitude(multipliers);
}

/** The method only nears a bound. One whose price exceeds the distance to it has been reached. */
function onBounds({ upper }: Program, { x, room, lowerPrices, upperPrices, multipliers }: Point): Solution {
  const isReached = (distance: number, price: number): boolean => distance < Math.min(price, 1e-5);
  return {
    multipliers,
    x: x.map((value, i) => {
      if (value < room[i]!) return isReached(value, lowerPrices[i]!) ? 0 : value;
      return isReached(room[i]!, upperPrices[i]!) ? upper[i]! : value;
    }),
  };
}

/** Null if no x meets the equations within its bounds, or if one does so narrowly that it cannot be found. */
export function solveProgram(program: Program): Solution | null {
  const systemFor = newtonSystem(program);
  let point = startOf(program);
  let best = { point, error: Infinity, iteration: 0 };
  let last = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { x, room, multipliers, lowerPrices, upperPrices } = point;
    const pull = combined(program, multipliers);
    if (provesImpossible(program, multipliers, pull)) return null;
    const gradient = gradientAt(program, x);
    const slope = gradient.map((value, i) => value - pull[i]!);
    const primalGap = Float64Array.from(program.equations, (each) => each.target - leftSide(each, x));
    const dualGap = slope.map((value, i) => value - lowerPrices[i]! + upperPrices[i]!);
    const residual = Math.max(
      largestMagnitude(primalGap),
      largestMagnitude(dualGap) / (1 + largestMagnitude(gradient)),
    );
    const error = Math.max(complementarity(point), residual / RESIDUAL_ALLOWANCE);
    if (error < best.error) best = { point, error, iteration };
    if (!(error > CONVERGED) || (best.error < ACCEPTABLE && iteration >= best.iteration + PATIENCE)) break;
    const diagonal = program.curvature.map(
      (curvature, i) => curvature + lowerPrices[i]! / x[i]! + upperPrices[i]! / room[i]!,
    );
    point = nextPoint(point, systemFor(diagonal), slope, primalGap, error > last);
    last = error;
  }
  return best.error < ACCEPTABLE ? onBounds(program, best.point) : null;
}
