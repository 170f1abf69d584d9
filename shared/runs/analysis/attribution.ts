/** A backtest's return less its parent's, by group and by security. Both are lived through again, day by day. */
import { z } from 'zod';
import { Attribution, type AttributionResult } from '../../analytics/attribution.ts';
import type { Backtest } from '../../backtest/result.ts';
import { type BacktestInputs, replayBacktest, replayParent } from '../../backtest/run-backtest.ts';
import { toDay } from '../../core/calendar/day.ts';
import { percent } from '../../core/format.ts';
import { findColumn, getColumn, type Table, textsOf } from '../../core/table.ts';
import { VARIANTS } from '../../levels/calculation/chain.ts';
import { eachDay } from '../../levels/ledger/ledger.ts';
import type { Report } from '../../schema/report.ts';
import { groupBlock, groupSheet, securitySheet } from './attribution-tables.ts';
import { dayReturnsReader } from './day-returns.ts';
import { dataSeenBy, type Grouping, groupingBy } from './groupings.ts';
import { type Period, periodFacts, periodOf, periodQuery, returnOver } from './period.ts';

export const attributionQuery = periodQuery.extend({
  type: z.literal('attribution'),
  /** The columns to group by. The securities are listed under the first. */
  by: z.tuple([z.string()], z.string()).default(['sector']),
  /** Whether the three effects are those of local returns, with the currency effect as a fourth. */
  currencyApart: z.boolean().default(false),
});

function attribute(
  inputs: BacktestInputs,
  backtest: Backtest,
  { variant, from, to }: Period,
  groupings: readonly Grouping[],
): AttributionResult[] {
  const [index, parent] = [replayBacktest(inputs, backtest), replayParent(inputs)];
  const [readIndex, readParent] = [dayReturnsReader(index, variant), dayReturnsReader(parent, variant)];
  const attributions = groupings.map(() => new Attribution());
  const effective = backtest.reviews.map((review) => toDay(review.effective));
  let inForce = -1;
  for (const [indexDays, parentDays] = [eachDay(index), eachDay(parent)]; !indexDays.next().done;) {
    parentDays.next();
    const { day } = index.quotes;
    if (day <= toDay(from)) continue;
    if (day > toDay(to)) break;
    const review = effective.findLastIndex((close) => close < day);
    if (review !== inForce) attributions.forEach((each, i) => each.regroup(groupings[i]!.keys[review]!));
    inForce = review;
    const [indexDay, parentDay] = [readIndex(), readParent()];
    for (const each of attributions) each.add(indexDay, parentDay);
  }
  return attributions.map((each) => each.result());
}

/** An earlier release may have calculated the saved levels otherwise than they are calculated again here. */
function staleNotes(
  { history, parent }: Backtest,
  period: Period,
  { indexReturn, parentReturn }: AttributionResult,
): string[] {
  const saved =
    returnOver(getColumn(history.levels, period.variant), period) -
    returnOver(getColumn(parent, `parent_${period.variant}`), period);
  return Math.abs(saved - (indexReturn - parentReturn)) < 1e-9
    ? []
    : [
        `The saved levels, of an earlier release, give an active return of ${percent(saved)}. Rerun the backtest to bring the two in line.`,
      ];
}

export function attributionReport(
  inputs: BacktestInputs,
  backtest: Backtest,
  { by, currencyApart, ...query }: z.output<typeof attributionQuery>,
): Report {
  const period = periodOf(backtest, query);
  const seen = backtest.reviews.map((review) => dataSeenBy(review, inputs));
  const groupings = by.map((name) => groupingBy(name, seen, inputs));
  const results = attribute(inputs, backtest, period, groupings);
  const notes = [
    `${VARIANTS[period.variant]}, from the close of ${period.from} to ${period.to}.`,
    ...staleNotes(backtest, period, results[0]!),
  ];
  const [first, ...others] = results.map((result, i) => ({
    // By currency, the currency effect is the point.
    ...groupSheet(result, groupings[i]!, currencyApart || by[i] === 'currency'),
    notes,
  }));
  const names = new Map(seen.flatMap(namesById));
  const securities = inputs.market.securities.map(({ id, name }) => ({
    id,
    name: name ?? names.get(id) ?? null,
  }));
  return {
    title: `Attribution: ${VARIANTS[period.variant]}`,
    facts: periodFacts(period, results[0]!.indexReturn, results[0]!.parentReturn),
    overview: [{ ...groupBlock(results[0]!, groupings[0]!), notes }],
    sheets: [first!, ...others, { ...securitySheet(results[0]!, groupings[0]!, securities), notes }],
  };
}

function namesById(table: Table): [string, string][] {
  const names = findColumn(table, 'name')?.values ?? [];
  return textsOf(getColumn(table, 'security_id')).flatMap((id, row) =>
    names[row] ? [[id, String(names[row])]] : [],
  );
}
