/** A horizontal axis of calendar days. It runs in UTC, so that no time zone can shift a day. */
import { type Day, toDay } from '../../../shared/core/calendar/day.ts';
import type { Cell } from '../../../shared/core/table.ts';
import { type Axis, valueAxis } from './options.ts';
import type { Palette } from './palette.ts';

const MS_PER_DAY = 86_400_000;

/** The place of a day on the axis. */
export const placeOfDay = (day: Day): number => day * MS_PER_DAY;

export const placeOfDate = (date: Cell): number => placeOfDay(toDay(String(date)));

/** The position of the place that is nearest to a point of the axis. */
export const nearestPosition = (places: readonly number[], point: number): number =>
  places.reduce(
    (best, place, at) => (Math.abs(place - point) < Math.abs(places[best]! - point) ? at : best),
    0,
  );

/** Labelled in years, or in months, or in days, as the span on show allows. */
export const timeAxis = (palette: Palette): Axis =>
  valueAxis(palette, '', 'date', {
    type: 'time',
    minInterval: MS_PER_DAY,
    splitLine: { show: false },
    axisLine: { lineStyle: { color: palette.faint } },
    axisTick: { lineStyle: { color: palette.faint } },
    axisLabel: {
      color: palette.muted,
      hideOverlap: true,
      padding: [0, 6],
      formatter: { year: '{yyyy}', month: '{MMM} {yyyy}', day: '{d} {MMM}' },
    },
  });
