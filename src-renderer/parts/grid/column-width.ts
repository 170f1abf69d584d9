/** Widths in pixels. Text is measured, because the system's font differs between Windows, macOS and Linux. */
import { formatCell } from '../../../shared/core/format.ts';
import { clamp } from '../../../shared/core/math/compare.ts';
import type { Column } from '../../../shared/core/table.ts';
import { TRACK_WIDTH } from './cell-bars.ts';

const PADDING = 20;
const HEADER_ICONS = 42;
const SORT_ICON = 16;
const NARROWEST = 64;
const WIDEST = { name: 160, other: 420 };
const SAMPLED_ROWS = 300;

/** The sampled texts with the most characters are measured, since the widest is nearly always among them. */
const MEASURED_TEXTS = 8;

const canvas = document.createElement('canvas').getContext('2d')!;
const { fontFamily } = getComputedStyle(document.body);

function measure(text: string, weight: number): number {
  canvas.font = `${weight} 12px ${fontFamily}`;
  // The grid's digits are all as wide as a zero.
  return Math.ceil(canvas.measureText(text.replace(/\d/g, '0')).width);
}

/** What a cell needs to show the text whole. */
export const widthFor = (text: string): number => measure(text, 400) + PADDING;

function longestTexts({ values, format }: Column): string[] {
  const step = Math.ceil(values.length / SAMPLED_ROWS);
  const texts = [];
  for (let row = 0; row < values.length; row += step) texts.push(formatCell(values[row] ?? null, format));
  return texts.sort((a, b) => b.length - a.length).slice(0, MEASURED_TEXTS);
}

/** The header wraps onto two lines. */
function headerWidth(label: string): number {
  const words = label.split(' ').map((word) => measure(word, 700));
  return Math.max(measure(label, 700) * 0.55, ...words) + HEADER_ICONS;
}

interface Extras {
  readonly isSorted: boolean;
  readonly hasBars: boolean;
}

export function widthOf(column: Column, { isSorted, hasBars }: Extras): number {
  const header = headerWidth(column.label) + (isSorted ? SORT_ICON : 0);
  const cells = Math.max(0, ...longestTexts(column).map(widthFor)) + (hasBars ? TRACK_WIDTH : 0);
  const needed = Math.max(header, cells);
  return clamp(Math.ceil(needed), NARROWEST, column.name === 'name' ? WIDEST.name : WIDEST.other);
}
