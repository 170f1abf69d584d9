/** What the views of risk have in common. */
import './risk.css';
import { type ReactNode, useMemo } from 'react';
import { formatCell } from '../../shared/core/format.ts';
import { getColumn, numbersOf, type Table, textsOf } from '../../shared/core/table.ts';
import { withValuesOf } from '../../shared/methodologies/configure.ts';
import { riskGroup } from '../../shared/methodologies/general/optimize/risk-model.ts';
import type { Methodology } from '../../shared/review/trace.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report, ReportSheet } from '../../shared/schema/report.ts';
import { barsOption } from '../parts/chart/bars.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { usePalette } from '../parts/chart/palette.ts';
import { Figures } from '../parts/figures.tsx';
import { ParameterForm } from '../parts/form/parameter-form.tsx';
import { Notice } from '../parts/notice.tsx';

export const sheetsOf = ({ sheets }: Report, ids: readonly string[]): ReportSheet[] =>
  ids.flatMap((id) => sheets.find((sheet) => sheet.id === id) ?? []);

/** The settings of the model that measures an index. They start as the methodology's, and never change the index. */
export function ModelForm({
  methodology,
  values,
  onChange,
}: {
  methodology: Methodology;
  values: ParameterValues;
  onChange: (values: ParameterValues) => void;
}): ReactNode {
  return (
    <div className="model-form">
      <ParameterForm groups={[withValuesOf(methodology, riskGroup)]} values={values} onChange={onChange} />
    </div>
  );
}

/** The figures of a report's first sheet, which has one row. */
export function Headline({ report }: { report: Report }): ReactNode {
  const figures = report.sheets[0].columns.map(({ label, values, format, definition }) => {
    const value = formatCell(values[0] ?? null, format) || '–';
    return { label, value, working: definition ? { label, formula: definition, result: value } : undefined };
  });
  return (
    <div className="panel padded">
      <Figures figures={figures} />
    </div>
  );
}

/** The first note says what the figures rest on, and any others are warnings. */
export function Notes({ report }: { report: Report }): ReactNode {
  const notes = report.sheets[0].notes ?? [];
  return (
    <div className="risk-notes">
      <Notice tone={notes.length > 1 ? 'warning' : 'info'}>{notes.join(' ')}</Notice>
    </div>
  );
}

const MOST_BARS = 14;

/** The rows of a table with the largest figures in one column, named by its first column. */
export function LargestBars({
  table,
  name,
  children,
}: {
  table: Table;
  name: string;
  children: ReactNode;
}): ReactNode {
  const palette = usePalette();
  const column = getColumn(table, name);
  const option = useMemo(() => {
    const names = textsOf(table.find((each) => each.name === 'name') ?? table[0]!);
    const values = numbersOf(column);
    const rows = [...values.keys()]
      .sort((a, b) => Math.abs(values[b]!) - Math.abs(values[a]!))
      .slice(0, MOST_BARS);
    return barsOption(palette, {
      categories: rows.map((row) => names[row]!),
      series: [{ name: column.label, values: rows.map((row) => values[row]!) }],
      axisName: 'Contribution',
      format: column.format,
    });
  }, [palette, table, column]);
  return (
    <ChartPanel hideTitle label="Largest contributions" option={option}>
      {children}
    </ChartPanel>
  );
}
