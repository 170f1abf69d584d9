import type { BusinessDays } from '../core/calendar/business-days.ts';
import { type Day, toIso } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { Decimal } from '../core/math/decimal.ts';
import type { ReportProgress } from '../core/progress.ts';
import type { Month, Span } from './schedule.ts';
import { growthOf, type Positions } from './valuation.ts';

/** Index points gained since the start, by day. Those of all currencies and of cash add up to the level's change. */
export interface Points {
  readonly spotMove: readonly number[];
  readonly carry: readonly number[];
}

export interface Chain {
  readonly days: readonly Day[];
  readonly levels: readonly number[];
  /** Each month with the level at its roll, to all twenty digits. */
  readonly months: readonly (Month & { readonly rollLevel: string })[];
  readonly points: Readonly<Record<string, Points>>;
  readonly cashPoints: readonly number[];
}

interface Terms {
  readonly span: Span;
  readonly baseValue: number;
  readonly calendar: BusinessDays;
  readonly strike: (month: Month) => Positions;
  readonly progress?: ReportProgress | undefined;
}

/** Each day's level is the level at the roll times the growth since; a month's last level starts the next. */
export function chainMonths(
  schedule: readonly Month[],
  { span, baseValue, calendar, strike, progress }: Terms,
): Chain {
  const days = calendar.between(span.start, span.end);
  const zeros = (): number[] => new Array<number>(days.length).fill(0);
  const currencies = [
    ...new Set(schedule.flatMap(({ holdings }) => holdings.map(({ currency }) => currency))),
  ].sort();
  const points = new Map(currencies.map((currency) => [currency, { spotMove: zeros(), carry: zeros() }]));
  const cashPoints = zeros();
  const levels = [baseValue];
  let level = new Decimal(baseValue);

  const months = schedule.map((month, done) => {
    progress?.({ label: `Rolling on ${toIso(month.rollDay)}`, fraction: done / schedule.length });
    const valueOn = strike(month);
    const [roll, rollLevel, scale] = [levels.length - 1, level, level.toNumber()];
    const held = month.holdings.map(({ currency }) => points.get(currency)!);

    for (let i = roll + 1; i < days.length && days[i]! <= month.endDay; i++) {
      const valuation = valueOn(days[i]!);
      level = rollLevel.times(growthOf(valuation));
      levels.push(level.toNumber());
      if (!(levels[i]! > 0 && levels[i]! < 1e100))
        throw noLevel(
          month,
          valuation.legs.map(({ contribution }) => contribution.abs().toNumber()),
          days[i]!,
        );

      cashPoints[i] = cashPoints[roll]! + scale * valuation.cash.toNumber();
      for (const each of points.values())
        [each.spotMove[i], each.carry[i]] = [each.spotMove[roll]!, each.carry[roll]!];
      valuation.legs.forEach(({ spotMove, carry }, position) => {
        held[position]!.spotMove[i]! += scale * spotMove;
        held[position]!.carry[i]! += scale * carry;
      });
    }
    return { ...month, rollLevel: rollLevel.toString() };
  });
  return { days, levels, months, points: Object.fromEntries(points), cashPoints };
}

function noLevel({ holdings }: Month, sizes: readonly number[], day: Day): InputError {
  const { currency } = holdings[sizes.indexOf(Math.max(...sizes))]!;
  return new InputError(
    `On ${toIso(day)} the move in ${currency} wipes out the index or overflows it. Is a quote upside down, or in another unit?`,
  );
}
