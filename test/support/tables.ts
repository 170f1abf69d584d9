import { InputError } from '../../shared/core/errors.ts';
import { column, getColumn, rowCount } from '../../shared/core/table.ts';

/** A table from records; a field that a record lacks is missing. */
export function table(records) {
  const names = [...new Set(records.flatMap(Object.keys))];
  return names.map((name) => {
    const values = records.map((record) => record[name] ?? null);
    return column(name, name, values.some((value) => typeof value === 'number') ? 'number' : 'text', values);
  });
}

export const recordsOf = (columns) =>
  Array.from({ length: rowCount(columns) }, (_, row) =>
    Object.fromEntries(columns.map(({ name, values }) => [name, values[row]])),
  );

export const valuesOf = (columns, name) => getColumn(columns, name).values;

export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The InputError that the work must throw. */
export async function refusal(work) {
  try {
    await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted');
}
