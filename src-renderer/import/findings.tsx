import { type ReactNode, useMemo } from 'react';
import type { ImportPreview } from '../../shared/api/imports.ts';
import { describeProblem, type Problem } from '../../shared/core/errors.ts';
import { count, decimal } from '../../shared/core/format.ts';
import { groupLikeProblems } from '../../shared/core/like-problems.ts';
import { rowCount } from '../../shared/core/table.ts';
import { problemTables } from '../data/problem-tables.ts';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Notice } from '../parts/notice.tsx';
import { answersTo, flagOf, isQuestion } from './answers.ts';
import type { Editing } from './editing.ts';
import { SizeRates } from './size-rates.tsx';

const MOST_WARNINGS_SHOWN = 2;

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
      {answersTo(problem, preview.reading, mapping).map(([label, answered]) => (
        <button key={label} type="button" onClick={() => onChange(answered)}>
          {label}
        </button>
      ))}
      {flagOf(problem) === '--size-rates' && <SizeRates mapping={mapping} onChange={onChange} />}
    </div>
  );
  const grouped = useMemo(() => groupLikeProblems(errors), [errors]);
  // A question about the whole file comes before a bad row, which its answer may mend.
  const first =
    grouped.find((error) => error.option && flagOf(error) !== '--skip-invalid-rows') ?? grouped[0];
  const doubts = groupLikeProblems(warnings).sort((a, b) => Number(isQuestion(b)) - Number(isQuestion(a)));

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
          .<p>{[...preview.reading.inWords, ...preview.examples].join(' ')}</p>
        </Notice>
      )}
      {doubts.slice(0, MOST_WARNINGS_SHOWN).map((warning, i) => (
        <Notice key={i} tone="warning">
          {describe(warning)}
          {isQuestion(warning) && answers(warning)}
        </Notice>
      ))}
      <TableTabs key={JSON.stringify([preview.reading.columns, preview.rowCount])} tables={tables} />
    </>
  );
}
