/** The effects of Brinson and Fachler on one day, and Carino's coefficient, which links days. */

export interface Effects {
  allocation: number;
  selection: number;
  interaction: number;
}

export const totalOf = ({ allocation, selection, interaction }: Effects): number =>
  allocation + selection + interaction;

/** (ln(1 + R) − ln(1 + S)) / (R − S), in a form that keeps its digits as the two returns meet. */
export function carinoCoefficient(indexReturn: number, parentReturn: number): number {
  const relative = (indexReturn - parentReturn) / (1 + parentReturn);
  return (relative === 0 ? 1 : Math.log1p(relative) / relative) / (1 + parentReturn);
}

/** One group on one day. A side that lacks the group takes the other's return. */
export function brinsonFachler(
  [weight, contribution]: readonly [number, number],
  [parentWeight, parentContribution]: readonly [number, number],
  wholeParentReturn: number,
): Effects {
  const own = weight > 0 ? contribution / weight : parentContribution / parentWeight;
  const parents = parentWeight > 0 ? parentContribution / parentWeight : own;
  return {
    allocation: (weight - parentWeight) * (parents - wholeParentReturn),
    selection: parentWeight * (own - parents),
    interaction: (weight - parentWeight) * (own - parents),
  };
}

export const noEffects = (): Effects => ({ allocation: 0, selection: 0, interaction: 0 });

/** Adds to `total`, and returns it. */
export function addEffects(total: Effects, effects: Effects, scale: number): Effects {
  total.allocation += scale * effects.allocation;
  total.selection += scale * effects.selection;
  total.interaction += scale * effects.interaction;
  return total;
}

export const sumOfEffects = (all: readonly Effects[]): Effects =>
  all.reduce((total, effects) => addEffects(total, effects, 1), noEffects());
