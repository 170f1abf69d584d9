/** A block's table, as shapes. */
import { isNumeric } from '../../../shared/core/formats.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { sum } from '../../../shared/core/math/sum.ts';
import { rowCount } from '../../../shared/core/table.ts';
import { cellText } from '../../../shared/runs/analysis/measure-tables.ts';
import type { OverviewBlock } from '../../../shared/schema/report.ts';
import type { Typesetter } from './pdf-text.ts';
import { COLOURS, type Drawing, rule, type Shape } from './shapes.ts';

const BODY = { size: 7.2 };
const HEAD = { size: 6.8, isBold: true };
const ROW_HEIGHT = 11.8;
const HEAD_LINE = 8.5;
const PADDING = 3;

/** Spare room is shared equally. Where there is too little, the widest columns of text give way, and no figure does. */
function columnWidths(needed: readonly number[], isText: readonly boolean[], width: number): number[] {
  const spare = width - sum(needed);
  if (spare >= 0) return needed.map((each) => each + spare / needed.length);
  const cutTo = (most: number): number[] =>
    needed.map((each, i) => (isText[i] ? Math.min(each, most) : each));
  let most = width;
  while (most > 0 && sum(cutTo(most)) > width) most--;
  return cutTo(most);
}

export function tableOf(block: OverviewBlock, width: number, type: Typesetter): Drawing {
  const { columns } = block;
  const rows = range(rowCount(columns));
  const cells = columns.map((column) => rows.map((row) => cellText(block, column, row)));
  const isText = columns.map(({ format }) => !isNumeric(format));
  const needed = columns.map(({ label }, i) => {
    const widths = [
      ...label.split(' ').map((word) => type.widthOf(word, HEAD)),
      ...cells[i]!.map((cell) => type.widthOf(cell, BODY)),
    ];
    return Math.max(...widths) + 2 * PADDING;
  });
  const widths = columnWidths(needed, isText, width);
  const headings = columns.map(({ label }, i) => type.wrap(label, HEAD, widths[i]! - 2 * PADDING, 2));
  const top = 4 + HEAD_LINE * Math.max(...headings.map(({ length }) => length));

  const texts = columns.flatMap((_, i) => {
    const left = sum(widths.slice(0, i));
    const x = isText[i] ? left + PADDING : left + widths[i]! - PADDING;
    const place = {
      type: 'text',
      colour: COLOURS.text,
      ...(isText[i] ? { maxWidth: widths[i]! - PADDING } : { anchor: 'end' as const }),
    } as const;
    return [
      ...headings[i]!.toReversed().map((text, line): Shape => ({
        ...place,
        ...HEAD,
        text,
        at: [x, top - 3.8 - line * HEAD_LINE],
      })),
      ...cells[i]!.map((text, row): Shape => ({
        ...place,
        ...BODY,
        isBold: block.hasTotal === true && row === rows.length - 1,
        text,
        at: [x, top + (row + 1) * ROW_HEIGHT - 3.3],
      })),
    ];
  });
  const rules = rows.map((row) =>
    rule([0, top + (row + 1) * ROW_HEIGHT], [width, top + (row + 1) * ROW_HEIGHT]),
  );
  return {
    height: top + rows.length * ROW_HEIGHT,
    shapes: [{ type: 'box', at: [0, 0], width, height: top, colour: COLOURS.tint }, ...rules, ...texts],
  };
}
