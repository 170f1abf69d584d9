/** Charts as inline SVG, which prints sharply and needs no script. */
import { html } from 'hono/html';
import { toDay } from '../../../shared/core/calendar/day.ts';
import { decimal, percent } from '../../../shared/core/format.ts';
import { isFraction } from '../../../shared/core/formats.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { type Column, numbersOf, type Table, textsOf } from '../../../shared/core/table.ts';
import type { Markup } from './page.ts';

const COLOURS = ['#2463b8', '#d9822b', '#2a9178', '#8a56b8', '#c2476b', '#6b7a1f'];
const BAR_COLOURS = ['#2463b8', '#b4bdc9'];

export const MOST_LINES = COLOURS.length;

/** Round numbers from at most `low` to at least `high`. */
export function ticksBetween(low: number, high: number): number[] {
  const rough = (high - low > 1e-9 ? high - low : Math.abs(high) / 50 || 0.01) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((each) => each * power >= rough) ?? 10);
  const last = Math.ceil(high / step);
  const first = Math.min(Math.floor(low / step), last - 1);
  return range(last - first + 1).map((i) => (first + i) * step);
}

const legend = (series: Table, colours: readonly string[]): Markup =>
  html`<p class="legend">
    ${series.map(({ label }, i) => html`<span><i style="background: ${colours[i]}"></i>${label}</span>`)}
  </p>`;

const round = (coordinate: number): string => coordinate.toFixed(1);

export function lineChart(axisName: string, dates: Column, series: Table, height: number): Markup {
  const [width, left, right, top, bottom] = [700, 62, 668, 8, height - 20];
  const days = textsOf(dates).map(toDay);
  const present = series.flatMap(({ values }) => values.filter((value) => typeof value === 'number'));
  const ticks = ticksBetween(
    present.reduce((a, b) => Math.min(a, b)),
    present.reduce((a, b) => Math.max(a, b)),
  );
  const x = (row: number): string =>
    round(left + ((right - left) * (days[row]! - days[0]!)) / (days.at(-1)! - days[0]! || 1));
  const y = (value: number): string =>
    round(bottom - ((bottom - top) * (value - ticks[0]!)) / (ticks.at(-1)! - ticks[0]!));
  const tickText = (value: number): string =>
    isFraction(series[0]!.format) ? `${decimal(value * 100, 4, 0)}%` : decimal(value, 6, 0);
  const dated = [...new Set(range(6).map((i) => Math.round(((days.length - 1) * i) / 5)))];
  const points = ({ values }: Column): string =>
    values.flatMap((value, row) => (typeof value === 'number' ? `${x(row)},${y(value)}` : [])).join(' ');

  return html`${series.length > 1 ? legend(series, COLOURS) : ''}
    <svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${axisName} by date">
      <text transform="translate(10 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">
        ${axisName}
      </text>
      ${ticks.map((tick) => html`<line x1="${left}" x2="${right}" y1="${y(tick)}" y2="${y(tick)}" /><text x="${left - 6}" y="${y(tick)}" dy="3" text-anchor="end">${tickText(tick)}</text>`)}
      ${dated.map((row) => html`<text x="${x(row)}" y="${height - 4}" text-anchor="middle">${dates.values[row]}</text>`)}
      ${series.map((each, i) => html`<polyline stroke="${COLOURS[i]}" points="${points(each)}" />`)}
    </svg>`;
}

/** The index's weight and the parent's, for each name. */
export function barChart(names: Column, series: readonly [Column, Column]): Markup {
  const [width, left, longest, pitch] = [340, 138, 166, 21];
  const weights = series.map(numbersOf);
  const largest = Math.max(...weights.flatMap((each) => [...each]));
  const bar = (row: number, i: number): Markup => {
    const weight = weights[i]![row]!;
    const [length, top] = [(longest * weight) / largest, row * pitch + i * 9 + 1];
    return html`<rect
        x="${left}"
        y="${top}"
        width="${round(length)}"
        height="8"
        fill="${BAR_COLOURS[i]}"
      /><text class="value" x="${round(left + length + 4)}" y="${top + 7}">${percent(weight, 1)}</text>`;
  };
  return html`${legend(series, BAR_COLOURS)}
    <svg
      viewBox="0 0 ${width} ${names.values.length * pitch}"
      role="img"
      aria-label="Weight by ${names.label.toLowerCase()}"
    >
      ${names.values.map((name, row) => html`<text x="${left - 6}" y="${row * pitch + 13}" text-anchor="end">${name}</text>${bar(row, 0)}${bar(row, 1)}`)}
    </svg>`;
}
