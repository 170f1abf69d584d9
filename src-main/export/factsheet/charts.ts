/** A block's chart, as shapes. The first series is the index, and the second its parent or benchmark. */
import { daysOf } from '../../../shared/core/calendar/series.ts';
import { decimal, percent } from '../../../shared/core/format.ts';
import { type Format, isFraction } from '../../../shared/core/formats.ts';
import { numbersOf, type Table, textsOf } from '../../../shared/core/table.ts';
import type { OverviewBlock } from '../../../shared/schema/report.ts';
import { COLOURS, type Drawing, type Point, rule, type Shape, type TextShape } from './shapes.ts';
import { dateTicks, ticksBetween } from './ticks.ts';

const SERIES_COLOURS = [COLOURS.index, COLOURS.parent];
const LABEL_SIZE = 6.5;
const LEGEND_HEIGHT = 13;

/** Of a plot with a vertical axis: its height, and the room for the labels on its left and beneath it. */
const PLOT = { height: 150, left: 30, foot: 13 };

const label = (text: string, at: Point, more: Partial<TextShape> = {}): Shape => ({
  type: 'text',
  text,
  at,
  size: LABEL_SIZE,
  colour: COLOURS.muted,
  ...more,
});

function legend(series: Table, width: number): Shape[] {
  const longest = Math.max(...series.map((each) => each.label.length));
  const pitch = Math.min(width / series.length, 24 + 0.62 * LABEL_SIZE * longest);
  return series.flatMap((each, i): Shape[] => [
    { type: 'box', at: [i * pitch, 2], width: 6, height: 6, colour: SERIES_COLOURS[i]! },
    label(each.label, [i * pitch + 9, 7.5], { maxWidth: pitch - 12 }),
  ]);
}

function extent(series: Table, including: readonly number[]): [low: number, high: number] {
  const values = [...including, ...series.flatMap((each) => [...numbersOf(each).filter(Number.isFinite)])];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The legend, the grid lines and their labels, and where a value lies. */
function plotFrame(
  series: Table,
  width: number,
  including: readonly number[],
): { shapes: Shape[]; y: (value: number) => number } {
  const ticks = ticksBetween(...extent(series, including));
  const [top, bottom] = [LEGEND_HEIGHT + 4, PLOT.height - PLOT.foot];
  const y = (value: number): number =>
    bottom - ((bottom - top) * (value - ticks[0]!)) / (ticks.at(-1)! - ticks[0]!);
  const text = (value: number, format: Format): string =>
    isFraction(format) ? `${decimal(value * 100, 4, 0)}%` : decimal(value, 6, 0);
  const grid = ticks.flatMap((tick) => [
    rule([PLOT.left, y(tick)], [width, y(tick)]),
    label(text(tick, series[0]!.format), [PLOT.left - 4, y(tick) + 2], { anchor: 'end' }),
  ]);
  return { y, shapes: [...legend(series, width), ...grid] };
}

function lineChart(columns: Table, width: number): Drawing {
  const [days, series] = [daysOf(columns), columns.slice(1)];
  const { y, shapes } = plotFrame(series, width, []);
  const x = (day: number): number =>
    PLOT.left + ((width - PLOT.left) * (day - days[0]!)) / (days.at(-1)! - days[0]! || 1);
  const bottom = PLOT.height - PLOT.foot;
  const dates = dateTicks(days[0]!, days.at(-1)!, Math.floor(width / 46)).flatMap(({ day, label: text }) => [
    rule([x(day), bottom], [x(day), bottom + 3], COLOURS.parent),
    label(text, [Math.min(x(day), width - 2 * text.length), bottom + 10], { anchor: 'middle' }),
  ]);
  const lines = series.map(({ values }, i): Shape => ({
    type: 'line',
    points: values.flatMap((value, row): Point[] =>
      typeof value === 'number' ? [[x(days[row]!), y(value)]] : [],
    ),
    colour: SERIES_COLOURS[i]!,
    width: 0.9,
  }));
  // The index is drawn last, over its parent.
  return { height: PLOT.height, shapes: [...shapes, ...dates, ...lines.reverse()] };
}

function columnChart([categories, ...series]: Table, width: number): Drawing {
  const { y, shapes } = plotFrame(series, width, [0]);
  const pitch = (width - PLOT.left) / categories!.values.length;
  const barWidth = (0.7 * pitch) / series.length;
  const bars = textsOf(categories!).flatMap((name, row) => [
    label(name, [PLOT.left + (row + 0.5) * pitch, PLOT.height - 3], { anchor: 'middle', maxWidth: pitch }),
    ...series.map(({ values }, i): Shape => {
      const top = y(Number(values[row]));
      const at: Point = [PLOT.left + (row + 0.15) * pitch + i * barWidth, top];
      return { type: 'box', at, width: barWidth, height: y(0) - top, colour: SERIES_COLOURS[i]! };
    }),
  ]);
  return { height: PLOT.height, shapes: [...shapes, ...bars] };
}

/** The room before a bar for its name, at most, and after it for its figure. */
const NAME_WIDTH = 110;
const FIGURE_WIDTH = 28;

/** Horizontal bars, each with its figure. A lone series shows its negative values in another colour. */
function barChart([categories, ...series]: Table, width: number): Drawing {
  const isLone = series.length === 1;
  const [top, pitch, thickness] = isLone ? [2, 13, 8] : [LEGEND_HEIGHT, 15.5, 6.2];
  const left = Math.min(0.42 * width, NAME_WIDTH);
  const [low, high] = extent(series, [0]);
  const x = (value: number): number =>
    left + ((width - left - FIGURE_WIDTH) * (value - low)) / (high - low || 1);
  const shapes = textsOf(categories!).flatMap((name, row) => [
    label(name, [left - 5, top + row * pitch + (series.length * thickness) / 2 + 2.4], {
      anchor: 'end',
      size: 7,
      colour: COLOURS.text,
      maxWidth: left - 5,
    }),
    ...series.flatMap(({ values }, i): Shape[] => {
      const [value, y] = [Number(values[row]), top + row * pitch + i * thickness];
      const colour = isLone && value < 0 ? COLOURS.loss : SERIES_COLOURS[i]!;
      return [
        {
          type: 'box',
          at: [x(Math.min(0, value)), y],
          width: Math.abs(x(value) - x(0)),
          height: thickness,
          colour,
        },
        label(percent(value, isLone ? 2 : 1), [x(Math.max(0, value)) + 3, y + thickness / 2 + 2.1], {
          size: isLone ? LABEL_SIZE : 5.8,
        }),
      ];
    }),
  ]);
  return {
    height: top + categories!.values.length * pitch,
    shapes: [...(isLone ? [] : legend(series, width)), ...shapes],
  };
}

const CHARTS = { line: lineChart, column: columnChart, bar: barChart };

/** Undefined for a block that is a table. */
export const chartOf = ({ chart, columns }: OverviewBlock, width: number): Drawing | undefined =>
  chart && CHARTS[chart](columns, width);
