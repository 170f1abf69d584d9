import { type ReactNode, useMemo } from 'react';
import type { ImportPreview } from '../../shared/api/imports.ts';
import { describeProblem, type Problem } from '../../shared/errors.ts';
import { count, decimal } from '../../shared/format.ts';
import type { Mapping } from '../../shared/tables/mapping.ts';
import { rowCount } from '../../shared/tables/table.ts';
import { problemTables } from '../data/problem-tables.ts';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Notice } from '../parts/notice.tsx';
import type { Editing } from './editing.ts';
import { DATE_ORDERS, DECIMAL_MARKS } from './reading-options.tsx';

type Answer = readonly [label: string, mapping: Mapping];

/** What the user can say to settle a problem, going by the command-line option that would settle it. */
function answersTo(
  { option = '', row, column }: Problem,
  { reading }: ImportPreview,
  mapping: Mapping,
): Answer[] {
  const [flag, argument = ''] = option.split(' ');
  const choose = (key: keyof Mapping, choices: readonly (readonly [string, string])[]): Answer[] =>
    choices.map(([value, label]) => [label, { ...mapping, [key]: value }]);
  if (flag === '--decimal') return choose('decimal', Object.entries(DECIMAL_MARKS));
  if (flag === '--date-order') return choose('date_order', Object.entries(DATE_ORDERS));
  if (flag === '--sheet')
    return choose(
      'sheet',
      reading.sheets.slice(0, 8).map((name) => [name, name]),
    );
  if (flag === '--percent') {
    const as = (unit: 'percent' | 'fraction'): Mapping => ({
      ...mapping,
      columns: { ...mapping.columns, [argument]: { ...mapping.columns?.[argument], unit } },
    });
    const no: Answer[] = option.includes('--fraction') ? [['No, they are fractions', as('fraction')]] : [];
    return [['Yes, read them as percent', as('percent')], ...no];
  }
  const isBadCell = row !== undefined && column !== undefined && !mapping.skip_invalid_rows;
  return isBadCell ? [['Leave out the rows with bad values', { ...mapping, skip_invalid_rows: true }]] : [];
}

const withoutFile = (problem: Problem): string =>
  describeProblem({ ...problem, file: undefined }).replace(/^./, (first) => first.toUpperCase());

export function Findings({ preview, mapping, onChange }: Editing & { preview: ImportPreview }): ReactNode {
  const { errors, warnings, leftOut, table } = preview;
  const tables = useMemo(
    () => [
      {
        title: rowCount(table) < preview.rowCount ? `First ${rowCount(table)} rows` : 'Preview',
        columns: table,
      },
      ...problemTables({ Problems: errors, 'Left out': leftOut, Warnings: warnings }),
    ],
    [errors, warnings, leftOut, table, preview.rowCount],
  );
  const first = errors.find(({ option }) => option) ?? errors[0];

  return (
    <>
      {first ? (
        <Notice tone="error">
          <p>
            <strong>{count(errors.length, 'problem')} to settle before this file can be stored.</strong>{' '}
            {withoutFile(first)}
          </p>
          <div className="row wraps">
            {answersTo(first, preview, mapping).map(([label, answered]) => (
              <button key={label} type="button" onClick={() => onChange(answered)}>
                {label}
              </button>
            ))}
          </div>
        </Notice>
      ) : (
        <Notice tone="good">
          <strong>{count(preview.rowCount, 'row')} ready</strong>
          {preview.isPartial && ' at the start of this large file. The rest is checked as it is imported'}
          {leftOut.length > 0 && `, and ${decimal(new Set(leftOut.map(({ row }) => row)).size, 0)} left out`}.
        </Notice>
      )}
      {warnings.slice(0, 2).map((warning, i) => (
        <Notice key={i} tone="warning">
          {withoutFile(warning)}
        </Notice>
      ))}
      <TableTabs key={JSON.stringify([preview.reading.columns, preview.rowCount])} tables={tables} />
    </>
  );
}
