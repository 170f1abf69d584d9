import { type ReactNode, use, useMemo, useState } from 'react';
import { attempt, InputError } from '../../shared/core/errors.ts';
import { formatCell } from '../../shared/core/format.ts';
import { getColumn, textsOf } from '../../shared/core/table.ts';
import type { Review } from '../../shared/review/trace.ts';
import { namesIn } from '../../shared/runs/analysis/composition.ts';
import { withFormulas } from '../../shared/runs/analysis/measure-tables.ts';
import { hasValues } from '../../shared/runs/analysis/overview.ts';
import { type TradeSettings, tradesGroup, tradesReport } from '../../shared/runs/analysis/trades.ts';
import { settle } from '../../shared/runs/parameterized.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report, ReportSheet } from '../../shared/schema/report.ts';
import { useAnswer } from '../api/queries.ts';
import { Facts } from '../parts/facts.tsx';
import { type Figure, Figures } from '../parts/figures.tsx';
import { ParameterForm } from '../parts/form/parameter-form.tsx';
import { Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { ReviewOrigin } from './review-origin.ts';
import { WorkedGrid } from './worked-grid.tsx';

const GROUPS = [tradesGroup];

/** The backend has the prices. Without any, the trades are worked out here. */
function useTrades(
  review: Review,
  settings: TradeSettings,
): { report: Report | undefined; error: Error | null } {
  const run = use(ReviewOrigin);
  const hasPrices = run?.inputs.some(({ role }) => role === 'prices') ?? false;
  const date = run?.kind === 'backtest' && { date: review.date! };
  const answer = useAnswer(run?.id ?? 0, hasPrices ? { type: 'trades', settings, ...date } : null);
  const isHere = !hasPrices || answer.isError;
  const own = useMemo(
    () => (isHere ? tradesReport(review, settings) : undefined),
    [isHere, review, settings],
  );
  return { report: own ?? answer.data, error: answer.error };
}

function capacityFigures({ sheets }: Report): Figure[] {
  const { columns, workings } = sheets.find(({ id }) => id === 'capacity')!;
  const [funds, names] = [getColumn(columns, 'fund').values, namesIn(columns)];
  return textsOf(getColumn(columns, 'limit')).map((label, row) => ({
    label,
    value: formatCell(funds[row] ?? null, 'integer') || '–',
    working: workings?.fund?.[row]?.[0],
    ...(funds[row] !== null && { note: names[row]! }),
  }));
}

/** Without prices most columns are empty, and would push the reason out of sight. */
const withoutEmptyColumns = (sheet: ReportSheet): ReportSheet => ({
  ...sheet,
  columns: sheet.columns.filter((each) => each.values.length === 0 || hasValues(each)),
});

export function TradesView({ review }: { review: Review }): ReactNode {
  const [values, setValues] = useState<ParameterValues>({});
  // While a field holds something that is no setting, the last good settings stand.
  const [settings, setSettings] = useState(() => tradesGroup.schema.parse({}));
  const { report, error } = useTrades(review, settings);
  const trades = useMemo(() => report && withoutEmptyColumns(report.sheets[0]), [report]);
  const change = (next: ParameterValues): void => {
    setValues(next);
    const settled = attempt(() => settle(GROUPS, next).of(tradesGroup));
    if (!(settled instanceof InputError)) setSettings(settled);
  };
  return (
    <>
      <div className="panel padded stack tight trade-settings">
        <ParameterForm groups={GROUPS} values={values} onChange={change} />
        {report && (
          <div className="row wraps">
            <Facts facts={report.facts.slice(1)} />
            <span className="push" />
            <Figures figures={capacityFigures(report)} />
            <span className="push" />
            <WorkbookButton report={() => withFormulas(report)} />
          </div>
        )}
      </div>
      <ErrorNotice error={error} />
      {trades ? <WorkedGrid sheet={trades} /> : <Loading />}
    </>
  );
}
