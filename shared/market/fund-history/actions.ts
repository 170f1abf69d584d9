/** Holdings files do not mark splits and spin-offs, but the fund's quantities give them away. */
import { figure, percent } from '../../core/format.ts';
import { range } from '../../core/math/groups.ts';
import type { Holding } from './follow.ts';
import { ownPriceGrowth, ownQuantityGrowth, type Step } from './steps.ts';

interface Terms {
  readonly oldShares: number;
  readonly newShares: number;
}

/** A holder of `oldShares` has `newShares` after a split, or gets that many of the child in a spin-off. */
export interface FoundAction extends Terms {
  readonly kind: 'split' | 'spin_off';
  readonly at: number;
  readonly holding: Holding;
  readonly child?: Holding;
  readonly evidence: string;
}

const distance = (ratio: number): number => Math.abs(Math.log(ratio));

/** The terms in the smallest whole numbers that come so near the ratio, with no more than `most` on the lesser side. */
function simpleTerms(ratio: number, tolerance: number, most: number): Terms | undefined {
  const larger = Math.max(ratio, 1 / ratio);
  const few = range(most)
    .map((i) => i + 1)
    .find((n) => distance(Math.round(larger * n) / (larger * n)) < tolerance);
  if (few === undefined) return undefined;
  const many = Math.round(larger * few);
  return ratio >= 1 ? { oldShares: few, newShares: many } : { oldShares: many, newShares: few };
}

const isDaily = ({ before, after }: Step): boolean => after.day - before.day <= 4;

/** A change of quantity smaller than this may be no more than the index's own review. */
const CLEAR_SPLIT = distance(1.2);
const SMALLEST_STOCK_DIVIDEND = distance(1.029);

/** In a split the price moves against the quantity. When a company issues shares, it does not. */
function splitOf(holding: Holding, step: Step): FoundAction | undefined {
  const quantity = ownQuantityGrowth(holding, step);
  if (!(distance(quantity) >= SMALLEST_STOCK_DIVIDEND)) return undefined;
  const price = ownPriceGrowth(holding, step);
  if (!(distance(price * quantity) < Math.min(distance(price), distance(quantity)) / 2)) return undefined;

  const isClear = distance(quantity) >= CLEAR_SPLIT;
  const exact = isClear || (isDaily(step) && quantity > 1) ? simpleTerms(quantity, 0.001, 25) : undefined;
  const near = isClear ? simpleTerms(quantity, isDaily(step) ? 0.01 : 0.03, 4) : undefined;
  const measured = isClear && isDaily(step) ? { oldShares: 1, newShares: quantity } : undefined;
  const terms = isDaily(step) ? (exact ?? near ?? measured) : (near ?? exact);
  const evidence = `Against the rest of the fund, the quantity was multiplied by ${figure(quantity, 4)} and the price by ${figure(price, 3)}.`;
  return terms && { ...terms, kind: 'split', at: step.at, holding, evidence };
}

/** A spin-off that is worth less than this part of its parent cannot be told from an ordinary day's move. */
const SMALLEST_SPIN_OFF = 0.02;

/** Beyond ten for one, some holding of a large fund is always near a whole multiple by chance. */
const WIDEST_TERMS = distance(10.1);

/** A newcomer is suspected if its quantity is a simple multiple of another holding's, whose price fell by its worth. */
function spinOffOf(child: Holding, holdings: readonly Holding[], step: Step): FoundAction | undefined {
  const { at, after } = step;
  const [quantity, price] = [after.quantities[child.rows[at]!]!, after.prices[child.rows[at]!]!];
  const suspects = holdings.flatMap((holding) => {
    const fall = ownPriceGrowth(holding, step);
    if (!(fall < 1 - SMALLEST_SPIN_OFF)) return [];
    const ratio = quantity / after.quantities[holding.rows[at]!]!;
    const worth = (ratio * price) / after.prices[holding.rows[at]!]!;
    const unexplained = distance(fall * (1 + worth));
    const fits = unexplained < distance(fall) * 0.6 && distance(ratio) < WIDEST_TERMS;
    const terms = fits ? simpleTerms(ratio, 0.0005, 2) : undefined;
    if (!terms) return [];
    const evidence = `The fund has ${figure(ratio, 4)} of the new security for each share. That is worth ${percent(worth / (1 + worth), 1)} of the two together, and the price fell by ${percent(1 - fall, 1)} against the rest of the fund.`;
    return [{ unexplained, action: { ...terms, kind: 'spin_off' as const, at, holding, child, evidence } }];
  });
  return suspects.sort((a, b) => a.unexplained - b.unexplained)[0]?.action;
}

/** In order of date. */
export function findActions(holdings: readonly Holding[], steps: readonly Step[]): FoundAction[] {
  return steps.flatMap((step) => {
    const newcomers = holdings.filter(({ identities }) => identities[0]!.at === step.at);
    return [
      ...holdings.map((holding) => splitOf(holding, step)),
      ...newcomers.map((child) => spinOffOf(child, holdings, step)),
    ].filter((action) => action !== undefined);
  });
}
