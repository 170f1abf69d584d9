import { decimal } from '../core/format.ts';
import { getColumn, type Table } from '../core/table.ts';
import type { Fact } from '../schema/report.ts';
import type { Headline } from './calculator.ts';

/** The summary of any run that makes a level series. */
export interface LevelSummary {
  readonly from: string;
  readonly to: string;
  readonly firstLevel: number;
  readonly lastLevel: number;
}

export function summarizeLevels(table: Table, name = 'level'): LevelSummary {
  const [dates, levels] = [getColumn(table, 'date').values, getColumn(table, name).values];
  return {
    from: String(dates[0]),
    to: String(dates.at(-1)),
    firstLevel: Number(levels[0]),
    lastLevel: Number(levels.at(-1)),
  };
}

export const levelHeadline = ({ from, to, lastLevel }: LevelSummary): Headline => ({
  text: `${decimal(lastLevel, 2)} on ${to}, from ${from}`,
});

export function levelFacts({ from, to, firstLevel, lastLevel }: LevelSummary): Fact[] {
  return [
    ['From', from, 'date'],
    ['To', to, 'date'],
    ['First level', firstLevel, 'level'],
    ['Last level', lastLevel, 'level'],
    ['Return', lastLevel / firstLevel - 1, 'percent'],
  ];
}
