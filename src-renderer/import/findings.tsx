import { type ReactNode, useMemo } from 'react';
import type { ImportPreview } from '../../shared/api/imports.ts';
import { describeProblem, type Problem } from '../../shared/core/errors.ts';
import { count, decimal } from '../../shared/core/format.ts';
import { USD } from '../../shared/core/reference/currencies.ts';
import { rowCount } from '../../shared/core/table.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { problemTables } from '../data/problem-tables.ts';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Notice } from '../parts/notice.tsx';
import type { Editing } from './editing.ts';
import { directionsAgainst, POINT_SIZES, withFx, withPoint } from './fx-options.tsx';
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
  if (flag === '--fx-quotes')
    return directionsAgainst(USD).map(([quotes, label]) => [label, withFx(mapping, { quotes })]);
  if (flag === '--fx-base')
    return ['EUR', 'GBP', 'CHF', 'JPY'].map((base) => [`Against ${base}`, withFx(mapping, { base })]);
  if (flag === '--fx-forwards')
    return [['Yes, read them as points', withFx(mapping, { forwards: 'points' })]];
  if (flag === '--fx-point')
    return POINT_SIZES.map((size) => [size, withPoint(mapping, argument.split('=')[0]!, size)]);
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

export function Findings({
  preview,
  isOneFile,
  mapping,
  onChange,
}: Editing & { preview: ImportPreview; isOneFile: boolean }): ReactNode {
  const describe = (problem: Problem): string =>
    isOneFile
      ? describeProblem({ ...problem, file: undefined }).replace(/^./, (first) => first.toUpperCase())
      : describeProblem(problem);
  const { errors, warnings, leftOut, table } = preview;
  const tables = useMemo(
    () => [
      {
        title: rowCount(table) < preview.rowCount ? `First ${rowCount(table)} rows` : 'Preview',
        columns: table,
      },
      ...problemTables({ Problems: errors, 'Left out': leftOut, Warnings: warnings }, !isOneFile),
    ],
    [errors, warnings, leftOut, table, preview.rowCount, isOneFile],
  );
  const answers = (problem: Problem): ReactNode => (
    <div className="row wraps">
      {answersTo(problem, preview, mapping).map(([label, answered]) => (
        <button key={label} type="button" onClick={() => onChange(answered)}>
          {label}
        </button>
      ))}
    </div>
  );
  const first = errors.find(({ option }) => option) ?? errors[0];

  return (
    <>
      {first ? (
        <Notice tone="error">
          <p>
            <strong>{count(errors.length, 'problem')} to settle before this file can be stored.</strong>{' '}
            {describe(first)}
          </p>
          {answers(first)}
        </Notice>
      ) : (
        <Notice tone="good">
          <strong>{count(preview.rowCount, 'row')} ready</strong>
          {preview.isPartial &&
            ` ${isOneFile ? 'at the start of this large file' : 'in the first files'}. The rest is checked as it is imported`}
          {leftOut.length > 0 &&
            `, and ${decimal(new Set(leftOut.map(({ file, row }) => [file, row].join())).size, 0)} left out`}
          .{preview.examples.length > 0 && <p>{preview.examples.join(' ')}</p>}
        </Notice>
      )}
      {warnings.slice(0, 2).map((warning, i) => (
        <Notice key={i} tone="warning">
          {describe(warning)}
          {/^--(percent|fx-quotes)/.test(warning.option ?? '') && answers(warning)}
        </Notice>
      ))}
      <TableTabs key={JSON.stringify([preview.reading.columns, preview.rowCount])} tables={tables} />
    </>
  );
}
