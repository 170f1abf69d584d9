import { monthOf } from '../../../shared/analytics/months.ts';
import { type Day, monthStart, toIso } from '../../../shared/core/calendar/day.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { MONTH_NAMES } from '../../../shared/runs/analysis/month-grid.ts';

/** Round numbers from at most `low` to at least `high`. */
export function ticksBetween(low: number, high: number): number[] {
  const rough = (high - low > 1e-9 ? high - low : Math.abs(high) / 50 || 0.01) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 2.5, 5].find((each) => each * power >= rough) ?? 10);
  const last = Math.ceil(high / step);
  const first = Math.min(Math.floor(low / step), last - 1);
  return range(last - first + 1).map((i) => (first + i) * step);
}

const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600];

/** At most so many starts of years, or of months where the span is short. A span within one month has its two ends. */
export function dateTicks(first: Day, last: Day, most: number): { day: Day; label: string }[] {
  const months = monthOf(last) - monthOf(first);
  if (months === 0) return [...new Set([first, last])].map((day) => ({ day, label: toIso(day) }));
  const step = MONTH_STEPS.find((each) => months / each <= most) ?? MONTH_STEPS.at(-1)!;
  return range(months)
    .map((later) => monthStart(first, later + 1))
    .filter((day) => monthOf(day) % step === 0)
    .map((day) => {
      const year = toIso(day).slice(0, 4);
      return { day, label: step < 12 ? `${MONTH_NAMES[monthOf(day) % 12]!} ${year}` : year };
    });
}
