import { type Column, column, getColumn } from '../../../shared/core/table.ts';
import type { DerivedLevels } from '../../../shared/currency/derived-levels.ts';
import { at, f, input, live } from '../formula.ts';
import type { Audit } from './audit.ts';

/** A conversion or a JST fixing. */
export function derivedAudit({ table, formula, baseDate }: DerivedLevels): Audit {
  const [dates, found] = [getColumn(table, 'date'), getColumn(table, 'level')];
  const [source, rate] = [input(getColumn(table, 'source_level')), input(getColumn(table, 'rate'))];
  const first = ({ values }: Column): number => Number(values[0]);

  // A fixing's base date may lie before its first day, and its rate is then in no row.
  const isInRows = dates.values[0] === baseDate;
  const impliedRate = isInRows ? first(rate) : (first(source) * first(rate)) / first(found);
  const baseRate = input(
    live(column('base_rate', 'Rate at the base', 'quote', [impliedRate]), () =>
      isInRows ? at(rate, 0) : null,
    ),
  );
  const baseValue = input(column('base_value', 'Base value', 'level', [first(found)]));
  const isRebased = formula.startsWith('base value');
  const scaled = isRebased ? f`${at(baseValue, 0)}*${source}/${at(source, 0)}` : f`${source}`;
  const level = live(found, f`${scaled}*${rate}/${at(baseRate, 0)}`);

  const base = [
    column('base_date', 'Base date', 'date', [baseDate]),
    baseRate,
    ...(isRebased ? [baseValue] : []),
  ];
  return {
    covers: "Every day's level.",
    keys: [dates],
    results: [level],
    sheets: [
      {
        id: 'levels',
        title: 'Levels',
        notes: [`level = ${formula}`],
        columns: [dates, source, rate, level, getColumn(table, 'rate_source')],
      },
      { id: 'base', title: 'Base', columns: base },
    ],
  };
}
