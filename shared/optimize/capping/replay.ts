import { type Bounds, boundsOf, type Breach, findBreaches } from './bounds.ts';
import type { CappingLog, Iteration } from './iterate.ts';
import { Portfolio } from './portfolio.ts';
import { applyChanges } from './relaxation.ts';

/** The state after some number of iterations and after any relaxation that followed the last of them. */
export interface CappingFrame {
  readonly weights: Float64Array;
  readonly groupWeights: Float64Array;
  readonly bounds: Bounds;
  readonly breaches: readonly Breach[];
}

const CHECKPOINT_EVERY = 32;

export function boundsAfter(log: CappingLog, iteration: number): Bounds {
  const bounds = boundsOf(log.groups);
  for (const { afterIteration, changes } of log.relaxations) {
    if (afterIteration <= iteration) applyChanges(bounds, changes);
  }
  return bounds;
}

/** Random access to a log's frames. It applies the recorded factors and decides nothing itself. */
export function replay(log: CappingLog): (iteration: number) => CappingFrame {
  const portfolio = new Portfolio(log.groups, log.startWeights);
  const apply = ({ group, insideFactor, outsideFactor }: Iteration): void =>
    portfolio.scale(group, insideFactor, outsideFactor);

  const checkpoints = [portfolio.weights.slice()];
  log.iterations.forEach((iteration, i) => {
    apply(iteration);
    if ((i + 1) % CHECKPOINT_EVERY === 0) checkpoints.push(portfolio.weights.slice());
  });

  return (iteration) => {
    const checkpoint = Math.floor(iteration / CHECKPOINT_EVERY);
    portfolio.weights.set(checkpoints[checkpoint]!);
    log.iterations.slice(checkpoint * CHECKPOINT_EVERY, iteration).forEach(apply);
    const groupWeights = portfolio.groupWeights().slice();
    const bounds = boundsAfter(log, iteration);
    const breaches = findBreaches(log.groups, groupWeights, bounds, log.decimals);
    return { weights: portfolio.weights.slice(), groupWeights, bounds, breaches };
  };
}

export interface Attribution {
  /** The net change made by the iterations on each group that the security belongs to. */
  readonly own: readonly { group: number; iterations: number; change: number }[];
  /** The net change from absorbing, or paying for, what other groups moved. */
  readonly others: number;
}

/** Splits the change in one security's weight by the bounds that caused it. */
export function attribute(log: CappingLog, member: number): Attribution {
  const own = new Map<number, { group: number; iterations: number; change: number }>();
  log.groups.forEach(({ members }, group) => {
    if (members.includes(member)) own.set(group, { group, iterations: 0, change: 0 });
  });
  let weight = log.startWeights[member]!;
  let others = 0;
  for (const { group, insideFactor, outsideFactor } of log.iterations) {
    const entry = own.get(group);
    const next = weight * (entry ? insideFactor : outsideFactor);
    if (entry) {
      entry.iterations++;
      entry.change += next - weight;
    } else others += next - weight;
    weight = next;
  }
  return { own: [...own.values()], others };
}
