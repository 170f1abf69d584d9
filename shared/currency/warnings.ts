/** What a currency index says about weights and settings that did not act as the analyst may expect. */
import type { BusinessDays } from '../core/calendar/business-days.ts';
import { toDay, toIso } from '../core/calendar/day.ts';
import { count, listOf } from '../core/format.ts';
import { type Basket, missOf, type Month, type Span } from './schedule.ts';
import { byCurrency, exclusionDays, type HedgeSettings, type IndexSettings } from './settings.ts';

interface Schedule {
  readonly baskets: readonly Basket[];
  readonly months: readonly Month[];
  readonly span: Span;
  readonly calendar: BusinessDays;
}

function lateExclusions({ months, span }: Schedule, { exclude }: IndexSettings): string[] {
  return [...exclusionDays(exclude)].flatMap(([currency, day]) => {
    const subject = `${currency} is excluded from ${toIso(day)}`;
    if (day > span.end) return [`${subject}, which changes nothing: the index ends on ${toIso(span.end)}.`];
    const heldTo = months.findLast(({ holdings }) =>
      holdings.some((each) => each.currency === currency),
    )?.endDay;
    return heldTo !== undefined && heldTo > day
      ? [`${subject}, but stays until the roll of ${toIso(heldTo)}: weights do not change within a month.`]
      : [];
  });
}

function rescaledWeights({ baskets, months }: Schedule): string[] {
  const used = new Set(months.map(({ weightsDated }) => weightsDated));
  const dates = baskets
    .filter((basket) => used.has(basket.day) && missOf(basket) > 1e-6)
    .map(({ day }) => toIso(day));
  return dates.length > 0
    ? [`The weights of ${listOf(dates)} do not quite sum to 1, and were rescaled.`]
    : [];
}

/** Weights that are dated at a month's end miss the next month, whose weights were fixed a business day earlier. */
function lateWeights({ baskets, months, calendar }: Schedule): string[] {
  const missed = months.flatMap((month) => {
    const firstDay = calendar.shift(month.rollDay, 1);
    const late = baskets.find(({ day }) => day > month.weightDay && day < firstDay);
    // Where M−2 has weights of its own, as in a daily file, those of the next day are not meant for this month.
    return late && month.weightsDated < month.weightDay ? [{ ...month, firstDay, late: late.day }] : [];
  });
  const [first, ...others] = missed;
  if (!first) return [];
  const rest =
    others.length > 0
      ? ` The same goes for ${count(others.length, 'later month')}, with the weights of ${listOf(others.map(({ late }) => toIso(late)))}.`
      : '';
  return [
    `The weights of ${toIso(first.late)} come too late for the month from ${toIso(first.firstDay)}, which uses those of ${toIso(first.weightsDated)}. To use them, date them on or before ${toIso(first.weightDay)}, two business days before that month.${rest}`,
  ];
}

export function scheduleWarnings(schedule: Schedule, index: IndexSettings): string[] {
  const { start } = schedule.span;
  return [
    ...(index.from && toDay(index.from) !== start
      ? [`${index.from} is not a month's last business day, so the index starts on ${toIso(start)}.`]
      : []),
    ...(schedule.months.length === 0 && !index.to
      ? [
          `The index has no day after its start, ${toIso(start)}, because the quotes end by then. Do the weights and the quotes cover the same time?`,
        ]
      : []),
    ...lateExclusions(schedule, index),
    ...rescaledWeights(schedule),
    ...lateWeights(schedule),
  ];
}

/** A setting that can have no effect is named, so that nobody believes that it was applied. */
export function idleHedgeSettings(hedge: HedgeSettings, home: string, hasEquity: boolean): string[] {
  const notes = [
    byCurrency(hedge.ratios).has(home) &&
      `The hedge ratio for ${home} changes nothing, since the home currency is never hedged.`,
    !hedge.cash_return &&
      hedge.cash === 0 &&
      'Whether cash earns the deposit rate changes nothing, since the index holds no cash (hedge.cash).',
    hedge.equity_currency !== '' &&
      !hasEquity &&
      'The currency of the equity levels changes nothing, since no equity levels were given.',
  ];
  return notes.filter((note) => note !== false);
}
