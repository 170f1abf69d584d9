/** The securities that have no price to start from: refused all at once, or left out if the analyst so chooses. */
import { toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { listOf, percent, securities as securityCount } from '../../core/format.ts';
import { sum } from '../../core/math/sum.ts';
import { isFundHoldings, weighingDay } from '../../market/fund-history/as-securities.ts';
import type { JoinRecord } from '../../market/matching/record.ts';
import type { Member } from './match-inputs.ts';

export const LEAVE_OUT_OPTION = '--leave-out-unpriced';

export interface Unpriced {
  /** By the identifiers that the run uses. */
  readonly leftOut: readonly string[];
  readonly warnings: readonly string[];
}

const NONE: Unpriced = { leftOut: [], warnings: [] };

export function findUnpriced(
  members: readonly Member[],
  joins: readonly JoinRecord[],
  isChosen: boolean,
): Unpriced {
  const named = (name: string): Member | undefined => members.find(({ role }) => role.name === name);
  const [securities, prices] = [named('securities'), named('prices')];
  const isFund = securities !== undefined && isFundHoldings(securities.input.table);
  if (!securities || !prices?.input.prices || !(isFund || isChosen)) return NONE;

  const held = new Set([...securities.join.ids].map((id) => securities.join.usedId(id)));
  const series = prices.input.prices.filter(({ id }) => held.has(prices.join.usedId(id)));
  // With no price at all, the calculation has a better message.
  if (series.length === 0) return NONE;
  // A table of one's own can list securities that an event adds later.
  const day = isFund ? weighingDay(securities.input.table, securities.input.record.asOf, series) : Infinity;
  const priced = new Set(
    series.filter(({ days }) => days[0]! <= day).map(({ id }) => prices.join.usedId(id)),
  );
  const all = securities.join.identities;
  const unpriced = all
    .filter(({ id }) => !priced.has(securities.join.usedId(id)))
    .sort((a, b) => b.size - a.size);
  if (unpriced.length === 0) return NONE;

  const total = sum(all.map(({ size }) => size));
  const weight =
    total > 0 ? `, with ${percent(sum(unpriced.map(({ size }) => size)) / total, 1)} of the weight,` : '';
  const what = `${securityCount(unpriced.length)}${weight} ${unpriced.length === 1 ? 'has' : 'have'} no price${isFund ? ` on or before ${toIso(day)}` : ''}`;
  const ids = unpriced.map(({ id }) => securities.join.usedId(id));
  // Where the securities only serve a review's liquidity and returns, one without prices loses nothing by being left out.
  if (isChosen || !securities.role.required)
    return { leftOut: ids, warnings: [`${what}, and went unused: ${listOf(ids, 12)}.`] };

  const file = securities.input.origin?.file ?? securities.input.record.name;
  const cause = `${what}: ${listOf(ids, Infinity)}. Give the prices, or leave these out.`;
  const unusedPairs = joins.filter(({ right }) => right === prices.index).flatMap(({ warnings }) => warnings);
  throw new InputError([
    { file, cause, option: LEAVE_OUT_OPTION },
    ...unusedPairs.map((each) => ({ cause: each })),
  ]);
}
