import { weightDistance } from '../analytics/weights.ts';
import { remembered } from '../core/remembered.ts';
import { getColumn, type Table, textsOf } from '../core/table.ts';
import type { Ruling } from '../market/matching/decision.ts';
import { Join } from '../market/matching/join.ts';
import { weightsOf } from '../review/measure.ts';
import type { Review } from '../review/trace.ts';

export interface Holding {
  readonly id: string;
  readonly name: string | null;
  readonly country: string;
  readonly weight: number;
  readonly reason: string;
}

/** A security's identifier with its name beside it, where it has one. */
export function securityLabel(securities: Table, id: string): string {
  const name = getColumn(securities, 'name').values[getColumn(securities, 'security_id').values.indexOf(id)];
  return name ? `${id} ${name}` : id;
}

const idsOf = ({ securities }: Review): string[] => textsOf(getColumn(securities, 'security_id'));

/** The base's identifier for each row of the review's universe, which may be another download or of another date. */
export function idsInBase(review: Review, base: Review, rulings: readonly Ruling[]): string[] {
  const [own, theirs] = [idsOf(review), idsOf(base)];
  if (own.length === theirs.length && own.every((id, row) => id === theirs[row])) return own;
  const join = new Join(review.securities, rulings);
  join.follow(new Join(base.securities, rulings), true);
  return own.map((id) => join.usedId(id));
}

/** Every security of the universe, by the identifier that the base has for it. */
export function holdingsOf(
  review: Review,
  base: Review = review,
  rulings: readonly Ruling[] = [],
): Map<string, Holding> {
  const ids = idsInBase(review, base, rulings);
  const [names, countries, reasons] = ['name', 'country', 'reason'].map((name) =>
    textsOf(getColumn([...review.securities, ...review.result], name)),
  ) as [string[], string[], string[]];
  const weights = weightsOf(review);
  return new Map(
    ids.map((id, row) => [
      id,
      {
        id,
        name: names[row]! || null,
        country: countries[row]!,
        weight: weights[row]!,
        reason: reasons[row]!,
      },
    ]),
  );
}

export interface Change extends Holding {
  readonly before: number;
}

export interface Difference {
  /** One-way: what it takes to trade from the one to the other. */
  readonly moved: number;
  readonly namesIn: number;
  readonly namesOut: number;
  /** Every security that either holds, the largest change first. */
  readonly changes: readonly Change[];
}

/** Many scenarios are compared with one base. */
const holdingsOfBase = remembered((base: Review) => holdingsOf(base));

export function differenceBetween(base: Review, other: Review, rulings: readonly Ruling[] = []): Difference {
  const [before, after] = [holdingsOfBase(base), holdingsOf(other, base, rulings)];
  const gone = [...before.values()]
    .filter(({ id }) => !after.has(id))
    .map((each) => ({ ...each, weight: 0, reason: 'Not in the parent' }));
  const size = ({ weight, before: was }: Change): number => Math.abs(weight - was);
  const changes = [...after.values(), ...gone]
    .filter(({ id, weight }) => weight > 0 || before.get(id)?.weight)
    .map((each) => ({ ...each, before: before.get(each.id)?.weight ?? 0 }))
    .sort((a, b) => size(b) - size(a) || b.weight - a.weight);
  return {
    changes,
    moved: weightDistance(
      changes.map(({ weight }) => weight),
      changes.map((each) => each.before),
    ),
    namesIn: changes.filter((each) => each.before === 0).length,
    namesOut: changes.filter((each) => each.weight === 0).length,
  };
}
