/** A backtest's return less its parent's, by group and by security. Both are lived through again, day by day. */
import { z } from 'zod';
import { Attribution, type AttributionResult, type DayReturns } from '../../analytics/attribution.ts';
import type { Backtest } from '../../backtest/result.ts';
import { type BacktestInputs, replayBacktest, replayParent } from '../../backtest/run-backtest.ts';
import { toDay, toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { percent } from '../../core/format.ts';
import { findColumn, getColumn, type Table, textsOf } from '../../core/table.ts';
import { securityValues, VARIANTS } from '../../levels/calculation/chain.ts';
import { eachDay, type Ledger } from '../../levels/ledger/ledger.ts';
import type { Report } from '../../schema/report.ts';
import { groupBlock, groupSheet, securitySheet } from './attribution-tables.ts';
import { dataSeenBy, type Grouping, groupingBy } from './groupings.ts';
import {
  type ComparedVariant,
  type Period,
  periodFacts,
  periodOf,
  periodQuery,
  returnOver,
} from './period.ts';

export const attributionQuery = periodQuery.extend({
  type: z.literal('attribution'),
  /** The columns to group by. The securities are listed under the first. */
  by: z.tuple([z.string()], z.string()).default(['sector']),
  /** Whether the three effects are those of local returns, with the currency effect as a fourth. */
  currencyApart: z.boolean().default(false),
});

const LOCAL = { price_usd: 'price_local', gross_usd: 'gross_local', net_usd: 'net_local' } as const;

/** Reads the day on which the ledger is open. Each reading overwrites the one before. */
function dayReader(ledger: Ledger, variant: ComparedVariant): () => DayReturns {
  const size = ledger.market.securities.length;
  const [weights, contributions, localContributions] = [
    new Float64Array(size),
    new Float64Array(size),
    new Float64Array(size),
  ];
  const local = LOCAL[variant];
  return () => {
    const { held } = ledger.portfolio;
    let total = 0;
    for (let position = 0; position < size; position++) {
      if (held[position] === 0) {
        weights[position] = contributions[position] = localContributions[position] = 0;
        continue;
      }
      const values = securityValues(ledger, position);
      total += weights[position] = values.initial;
      contributions[position] = values[variant] - values.initial;
      localContributions[position] = values[local] - values.initial;
    }
    if (total === 0)
      throw new InputError(
        `The index or its parent is empty on ${toIso(ledger.quotes.day)}, so that day has no attribution.`,
      );
    for (let position = 0; position < size; position++) {
      weights[position]! /= total;
      contributions[position]! /= total;
      localContributions[position]! /= total;
    }
    return { weights, contributions, localContributions };
  };
}

function attribute(
  inputs: BacktestInputs,
  backtest: Backtest,
  { variant, from, to }: Period,
  groupings: readonly Grouping[],
): AttributionResult[] {
  const [index, parent] = [replayBacktest(inputs, backtest), replayParent(inputs)];
  const [readIndex, readParent] = [dayReader(index, variant), dayReader(parent, variant)];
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
