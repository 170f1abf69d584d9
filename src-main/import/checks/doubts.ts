/** Figures that are possible as they stand, and much more likely in another unit or direction. */
import type { Problem } from '../../../shared/core/errors.ts';
import { exact, exactPercent } from '../../../shared/core/format.ts';
import { findColumn } from '../../../shared/core/table.ts';
import { bindingOf, type Subject } from './plausibility.ts';

/** As fractions, far above what half of any market has. */
const USUAL_BELOW = { roe: 1.5, atvr: 8, earnings_variability: 8 };

function inPercent(subject: Subject): Problem[] {
  return Object.entries(USUAL_BELOW).flatMap(([name, most]) => {
    const binding = bindingOf(subject, name);
    if (!binding || binding.mapping.unit) return [];
    const values = findColumn(subject.table, name)!.values;
    const high = subject.rows.flatMap((row, i) =>
      Math.abs(Number(values[i])) > most && !String(binding.cellOf(row)).includes('%') ? [i] : [],
    );
    if (high.length * 2 <= values.filter((value) => value !== null).length) return [];
    const value = Number(values[high[0]!]);
    const cause = `Most of this column looks like percentages, but is read as fractions: ${exact(value)} is ${exactPercent(value)}.`;
    return [
      {
        row: subject.rows[high[0]!]!.number,
        column: binding.header,
        cause,
        option: `--percent ${name} or --fraction ${name}`,
      },
    ];
  });
}

function inMarketDirection({ table, rows }: Subject): Problem[] {
  const [currencies = [], spots = []] = ['currency', 'spot'].map((name) => findColumn(table, name)?.values);
  const at = spots.findIndex((spot, i) => currencies[i] === 'GBP' && Number(spot) > 1);
  if (at < 0) return [];
  const cause = `This reads as 1 USD = ${exact(Number(spots[at]))} GBP, though a pound has always been worth more than a dollar. Check the direction.`;
  return [{ row: rows[at]!.number, cause, option: '--fx-quotes market' }];
}

export const doubtsAbout = (subject: Subject): Problem[] =>
  subject.kind === 'fx' ? inMarketDirection(subject) : inPercent(subject);
