import type { ReactNode } from 'react';
import type { Reading } from '../../shared/api/imports.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import type { DateMove, Mapping } from '../../shared/schema/tables/mapping.ts';
import { isSeries, mayBeWide } from '../../shared/schema/tables/series.ts';
import { Select } from '../parts/form/select.tsx';
import type { Editing } from './editing.ts';

type Choices = Readonly<Record<string, string>>;

export const DECIMAL_MARKS: Choices = { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' };
export const DATE_ORDERS: Choices = { dmy: 'Day first: 31/12', mdy: 'Month first: 12/31' };
export const DATE_MOVES: Readonly<Record<DateMove, string>> = {
  none: 'Keep the dates as written',
  'utc-to-next-day': 'Late UTC stamps to the next day',
  'weekend-to-friday': 'Weekends to Friday',
};

const LAYOUTS: Choices = { long: 'Long', wide: 'Wide' };
const DELIMITERS: Choices = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar' };
const ENCODINGS: Choices = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1254': 'Turkish',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  macintosh: 'Mac Roman',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};

/** The reading is absent when the file could not be read at all, which one of these may put right. */
export function ReadingOptions({
  kind,
  reading,
  mapping,
  onChange,
}: Editing & { kind: TableKind; reading: Reading | undefined }): ReactNode {
  const option = (
    label: string,
    key: Extract<
      keyof Mapping,
      'sheet' | 'encoding' | 'delimiter' | 'decimal' | 'date_order' | 'move_dates' | 'layout'
    >,
    choices: Choices,
    detected?: string | null,
  ): ReactNode => (
    <Select
      label={label}
      value={mapping[key] ?? ''}
      onChange={(value) => onChange({ ...mapping, [key]: value || undefined })}
      options={[
        [
          '',
          detected && !mapping[key]
            ? `Detected: ${choices[detected] ?? detected}`
            : key === 'move_dates'
              ? 'Ask if in doubt'
              : 'Detect',
        ],
        ...Object.entries(choices),
      ]}
    />
  );
  const sheets = reading?.sheets ?? [];
  return (
    <fieldset className="two-columns">
      <legend>File</legend>
      {(sheets.length > 0 || mapping.sheet) &&
        option('Sheet', 'sheet', Object.fromEntries(sheets.map((name) => [name, name])), reading?.sheet)}
      {sheets.length === 0 && option('Separator', 'delimiter', DELIMITERS, reading?.delimiter)}
      {sheets.length === 0 && option('Encoding', 'encoding', ENCODINGS, reading?.encoding)}
      {option('Decimal mark', 'decimal', DECIMAL_MARKS)}
      {option('Dates', 'date_order', DATE_ORDERS)}
      {isSeries(kind) && option('Move dates', 'move_dates', DATE_MOVES)}
      {mayBeWide(kind) && option('Layout', 'layout', LAYOUTS, reading && (reading.series ? 'wide' : 'long'))}
      <label className="field">
        Header row
        <input
          type="number"
          min={1}
          placeholder={reading ? `Detected: ${reading.headerRow}` : 'Detect'}
          value={mapping.header_row ?? ''}
          onChange={({ target }) =>
            onChange({
              ...mapping,
              header_row: target.valueAsNumber >= 1 ? Math.floor(target.valueAsNumber) : undefined,
            })
          }
        />
      </label>
    </fieldset>
  );
}
