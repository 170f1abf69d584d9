/** A backtest's active return by step: the index is carried through time again with the weights after each step. */
import { comparedLevels } from '../../backtest/parent.ts';
import type { Backtest } from '../../backtest/result.ts';
import { type BacktestInputs, repeatReview, replayBacktest } from '../../backtest/run-backtest.ts';
import { toDay } from '../../core/calendar/day.ts';
import { count } from '../../core/format.ts';
import { type Column, getColumn, numbersOf, textsOf } from '../../core/table.ts';
import { VARIANTS } from '../../levels/calculation/chain.ts';
import type { EquityMarketData } from '../../levels/inputs/market.ts';
import type { Review } from '../../review/trace.ts';
import type { Report } from '../../schema/report.ts';
import { splitMeasures, stagesFrom, stageTable } from './by-step.ts';
import { percentOperand as shown } from './measure-tables.ts';
import { byStepBlock } from './overview.ts';
import { periodFacts, periodOf, type PeriodQuery, returnOver } from './period.ts';

/** A review's weights after a step. A step that changed nothing in this review leaves those of the step before. */
function weightsAfter({ steps, stages = [], result }: Review, stepId: string): Column {
  const place = steps.findIndex(({ id }) => id === stepId);
  const soFar = new Set(steps.slice(0, place < 0 ? undefined : place + 1).map(({ id }) => id));
  return stages.findLast(({ name }) => soFar.has(name)) ?? getColumn(result, 'parent_weight');
}

/** The steps that changed the weights in any review, in their order. The first step stands for the reviews' universes. */
function stepsThatCount(reviews: readonly Review[]): { id: string; title: string }[] {
  const changing = new Set(reviews.flatMap(({ stages = [] }) => stages.map(({ name }) => name)));
  const titles = new Map(reviews.flatMap(({ steps }) => steps.map(({ id, title }) => [id, title] as const)));
  return [...titles]
    .filter(([id], place) => place === 0 || changing.has(id))
    .map(([id, title], place) => ({ id, title: place === 0 ? 'Universe and upkeep' : title }));
}

function isPricedBy(market: EquityMarketData, id: string, date: string): boolean {
  const series = market.securities[market.positionOf(id) ?? -1]?.series;
  return series !== undefined && series.days[series.price.findIndex((price) => price > 0)]! <= toDay(date);
}

export function returnByStepReport(inputs: BacktestInputs, backtest: Backtest, query: PeriodQuery): Report {
  const period = periodOf(backtest, query);
  const { variant } = period;
  const repeated = backtest.reviews.map((review) => repeatReview(inputs, review));
  const unpriced = new Set<string>();

  const levelsAfter = (stepId: string): Column => {
    const reviews = backtest.reviews.map((review, i) => {
      const ids = textsOf(getColumn(repeated[i]!.securities, 'security_id'));
      const weights = Array.from(
        numbersOf(weightsAfter(repeated[i]!, stepId)),
        (weight, row) => [ids[row]!, weight] as const,
      );
      const isTradable = (id: string): boolean =>
        isPricedBy(inputs.market, id, review.cutOff) || !unpriced.add(id);
      return { ...review, weights: weights.filter(([id, weight]) => weight > 0 && isTradable(id)) };
    });
    return getColumn(comparedLevels(replayBacktest(inputs, { reviews })), variant);
  };

  const parentReturn = returnOver(getColumn(backtest.parent, `parent_${variant}`), period);
  const indexLevels = getColumn(backtest.history.levels, variant);
  const steps = stepsThatCount(repeated).map((step, place, { length }) => {
    const levels = place === length - 1 ? indexLevels : levelsAfter(step.id);
    return { ...step, after: { active_return: returnOver(levels, period) - parentReturn } };
  });
  const measures = splitMeasures(
    'active_return',
    'Active return',
    "return of an index with the weights after this step − the parent's return",
    ({ after }) => `${shown(after.active_return + parentReturn)} − ${shown(parentReturn)}`,
  );
  const notes = [
    "A step's part is what it adds to the return, given the steps before it. The first row holds each review's whole universe by float cap, kept up as the index is.",
    ...(unpriced.size > 0
      ? [
          `Before the last step, ${count(unpriced.size, 'security', 'securities')} with no price by a cut-off could not be held.`,
        ]
      : []),
  ];
  const sheet = {
    id: 'by_step',
    title: 'Active return by step',
    notes,
    ...stageTable(stagesFrom({ active_return: 0 }, steps), measures),
  };
  return {
    title: `${sheet.title}: ${VARIANTS[variant]}`,
    facts: periodFacts(period, returnOver(indexLevels, period), parentReturn),
    overview: [byStepBlock(sheet.id, sheet.title, sheet, 'active_return')],
    sheets: [sheet],
  };
}
