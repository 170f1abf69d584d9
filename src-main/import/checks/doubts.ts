/** Figures that are possible as they stand, and much more likely in another unit. */
import type { Problem } from '../../../shared/core/errors.ts';
import { exact, exactPercent } from '../../../shared/core/format.ts';
import { findColumn } from '../../../shared/core/table.ts';
import { bindingOf, type TypedTable } from '../table/typed-table.ts';
import { doubtsAboutRates } from './exchange-rates.ts';

/** As fractions, far above what half of any market has. */
const USUAL_BELOW = { roe: 1.5, dividend_yield: 0.25, atvr: 8, earnings_variability: 8 };

function inPercent(typed: TypedTable): Problem[] {
  return Object.entries(USUAL_BELOW).flatMap(([name, most]) => {
    const binding = bindingOf(typed, name);
    if (!binding || binding.mapping.unit) return [];
    const values = findColumn(typed.table, name)!.values;
    const high = typed.rows.flatMap((row, i) =>
      Math.abs(Number(values[i])) > most && !String(binding.cellOf(row)).includes('%') ? [i] : [],
    );
    if (high.length * 2 <= values.filter(Boolean).length) return [];
    const value = Number(values[high[0]!]);
    const cause = `Most of this column looks like percentages, but is read as fractions: ${exact(value)} is ${exactPercent(value)}.`;
    return [
      {
        row: typed.rows[high[0]!]!.number,
        column: binding.header,
        cause,
        option: `--percent ${name} or --fraction ${name}`,
      },
    ];
  });
}

export const doubtsAbout = (typed: TypedTable): Problem[] =>
  typed.kind === 'fx' ? doubtsAboutRates(typed) : inPercent(typed);
