import { expect } from 'vitest';
import { calculate } from '../../shared/runs/calculate.ts';
import { auditReport } from '../../src-main/export/audit/index.ts';
import { loaded } from './markets.ts';
import { agrees } from './spreadsheet.ts';
import { valuesOf } from './tables.ts';

export function audit(
  kind,
  tables,
  { methodology = 'em-value-factor-select', date, ...parameters } = {},
  onDay?,
) {
  const inputs = loaded(tables).map((each) => ({
    ...each,
    record: { ...each.record, versionNumber: null, asOf: null, hash: '' },
  }));
  const definition = { parameters, ...(kind === 'review' && { methodology, ...(date && { date }) }) };
  const run = calculate({ kind, name: 'Test', definition }, inputs);
  return { result: run.result, report: auditReport(run, () => inputs, onDay) };
}

export const columnsOf = ({ sheets }, id) => sheets.find((sheet) => sheet.id === id).columns;

/** The formulas whose recalculated values are not the engine's, on those sheets or on all. */
export function disagreements(found, { sheets }, ids?) {
  const checked = sheets
    .filter(({ id }) => !ids || ids.includes(id.split('.')[0]))
    .flatMap(({ id, columns }) =>
      columns.filter(({ formula }) => formula).map((column) => ({ id, ...column })),
    );
  expect(checked.length).toBeGreaterThan(0);
  return checked.flatMap(({ id, name, values }) => {
    const cells = found(id, name);
    // A gap is the difference of two figures that are themselves checked.
    const isRight = (value, row) => (/gap$/.test(name) ? cells[row] < 1e-9 : agrees(cells[row], value));
    const row = values.findIndex((value, i) => !isRight(value, i));
    return row < 0 ? [] : `${id}, ${name}, row ${row}: ${cells[row]} for ${values[row]}`;
  });
}

export const parameter = (report, key, value) => [
  'live_parameters',
  'value',
  valuesOf(columnsOf(report, 'live_parameters'), 'key').indexOf(key),
  value,
];
