import type { Format } from '../../core/formats.ts';

/** How the text of a cell is understood. */
export type ValueType =
  'text' | 'country' | 'sector' | 'currency' | 'number' | 'date' | 'time' | 'boolean' | 'choice';

export interface ColumnSpec {
  readonly name: string;
  readonly label: string;
  readonly type: ValueType;
  readonly format: Format;
  /** The file must have the column, and unless it is sparse every row must have a value. */
  readonly required?: boolean;
  readonly sparse?: boolean;
  /** No rule depends on it, so a cell that cannot be read is missing, and the file's column also stays under its header. */
  readonly isForReports?: boolean;
  readonly sign?: 'positive' | 'not-negative' | undefined;
  readonly most?: number;
  /** The values that a column of type "choice" may hold. */
  readonly choices?: readonly string[];
  /** Other headers that mean this column, best first. Case, spaces and punctuation do not count. */
  readonly synonyms?: readonly string[];
}

export interface TableSpec {
  readonly label: string;
  readonly description: string;
  /** The columns whose values no two rows may share. A dated row that only repeats another is dropped. */
  readonly key: readonly string[];
  /** A header with no rows is a table too. */
  readonly mayBeEmpty?: boolean;
  readonly columns: readonly ColumnSpec[];
}

export function spec(
  name: string,
  label: string,
  type: ValueType,
  format: Format,
  synonyms = '',
): ColumnSpec {
  return { name, label, type, format, synonyms: synonyms ? synonyms.split(', ') : [] };
}

export const required = (column: ColumnSpec): ColumnSpec => ({ ...column, required: true });
export const sparse = (column: ColumnSpec): ColumnSpec => ({ ...column, required: true, sparse: true });
export const positive = (column: ColumnSpec): ColumnSpec => ({ ...column, sign: 'positive' });
export const notNegative = (column: ColumnSpec): ColumnSpec => ({ ...column, sign: 'not-negative' });

export const SECURITY_ID = required(
  spec(
    'security_id',
    'Security',
    'text',
    'text',
    'id, security code, ticker, issuer ticker, emittententicker, symbol, isin, sedol, identifier, code',
  ),
);

export const DATE = required(
  spec(
    'date',
    'Date',
    'date',
    'date',
    'day, dates, as of, as of date, trade date, observation date, datum, data, fecha',
  ),
);
