import { z } from 'zod';
import { isIsoDate } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { count, listOf } from '../core/format.ts';
import { isNumeric } from '../core/formats.ts';
import { isCountryCode } from '../core/reference/countries.ts';
import { SECTORS } from '../core/reference/sectors.ts';
import { type Cell, type Column, findColumn, getColumn, type Table } from '../core/table.ts';
import { parseShare } from '../schema/parameters/text.ts';
import { columnSpec } from '../schema/tables/kinds.ts';

/** One cell of the universe or fundamentals as an analyst typed over it. Empty is a missing value. */
export const overtypedSchema = z.strictObject({
  security_id: z.string(),
  column: z.string(),
  value: z.string(),
});

export type Overtyped = z.output<typeof overtypedSchema>;

/** Undefined if the text is no value of that column. */
function cellFrom(text: string, { name, format }: Column): Cell | undefined {
  const spec = columnSpec('universe', name);
  if (text === '') return spec?.required ? undefined : null;
  if (isNumeric(format)) {
    const value = parseShare(text);
    const isInRange = Math.abs(value) <= 1e100 && (value === 0 || Math.abs(value) >= 1e-100);
    return isInRange && (spec?.sign === undefined || value > 0 || (value === 0 && spec.sign !== 'positive'))
      ? value
      : undefined;
  }
  if (format === 'boolean') return { true: true, yes: true, false: false, no: false }[text.toLowerCase()];
  if (format === 'date') return isIsoDate(text) ? text : undefined;
  if (name === 'country') return isCountryCode(text.toUpperCase()) ? text.toUpperCase() : undefined;
  return name === 'sector' ? SECTORS.find((sector) => sector.toLowerCase() === text.toLowerCase()) : text;
}

export function overtype(table: Table, edits: readonly Overtyped[]): { table: Table; warnings: string[] } {
  const ids = getColumn(table, 'security_id').values;
  const edited = edits.reduce((columns, { security_id: id, column: name, value }) => {
    const refuse = (cause: string): never => {
      throw new InputError(`${name} of ${id} cannot be overtyped: ${cause}.`);
    };
    const target =
      (name === 'security_id' ? undefined : findColumn(columns, name)) ?? refuse('it is no input column');
    const row = ids.indexOf(id);
    if (row < 0) refuse('the security is not in the universe');
    const cell = cellFrom(value.trim(), target);
    if (cell === undefined) refuse(`"${value}" is no value for it`);
    return columns.map((each) =>
      each === target ? { ...each, values: each.values.with(row, cell ?? null) } : each,
    );
  }, table);
  const places = edits.map(
    ({ security_id: id, column: name, value }) => `${name} of ${id} (${value || 'missing'})`,
  );
  return {
    table: edited,
    warnings:
      edits.length > 0
        ? [`${count(edits.length, 'input is', 'inputs are')} overtyped: ${listOf(places)}.`]
        : [],
  };
}
