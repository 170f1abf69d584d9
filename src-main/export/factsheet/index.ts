import { InputError } from '../../../shared/core/errors.ts';
import { count } from '../../../shared/core/format.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { findColumn, pickRows, rowCount } from '../../../shared/core/table.ts';
import { headlineOf, levelsOf, warningsOf } from '../../../shared/runs/calculate.ts';
import { hasFactsheet } from '../../../shared/runs/documents.ts';
import { CALCULATORS } from '../../../shared/runs/kinds.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import { inputsSheet, type Report } from '../../../shared/schema/report.ts';
import { runReport } from '../run-report.ts';
import { levelSections } from './levels.ts';
import { list, type Markup, page, section, table } from './page.ts';
import { reviewSections } from './review.ts';

const MOST_WARNINGS = 8;
const MOST_INPUTS = 12;

const rest = (total: number, shown: number): string | undefined =>
  total > shown ? `The workbook lists ${count(total - shown, 'more', 'more')}.` : undefined;

function recordSections(run: Calculated, { sheets }: Report): Markup[] {
  const warnings = warningsOf(run);
  const parameters = sheets.find(({ id }) => id === 'parameters')?.columns ?? [];
  const changed = range(rowCount(parameters)).filter((row) => findColumn(parameters, 'changed')?.values[row]);
  const inputs = run.inputs.slice(0, MOST_INPUTS).map((each) => ({ ...each, hash: each.hash.slice(0, 16) }));
  const data = inputsSheet(inputs).columns.map((each) =>
    each.name === 'hash' ? { ...each, label: 'SHA-256 begins' } : each,
  );
  return [
    ...(warnings.length > 0
      ? [section('Warnings', list(warnings.slice(0, MOST_WARNINGS)), rest(warnings.length, MOST_WARNINGS))]
      : []),
    ...(changed.length > 0
      ? [
          section(
            'Parameters that differ from the defaults',
            table(pickRows(parameters.slice(0, 3), changed)),
          ),
        ]
      : []),
    section('Data', table(data), rest(run.inputs.length, MOST_INPUTS)),
  ];
}

/** One HTML file that needs nothing else, laid out for printing. */
export async function renderFactsheet(run: Calculated): Promise<string> {
  const { label } = CALCULATORS[run.kind];
  if (!hasFactsheet(run.kind)) throw new InputError(`A run of the kind ${label} has no factsheet.`);
  const [report, { text, alarm }] = [runReport(run), headlineOf(run)];
  const sections = [
    ...(run.kind === 'review'
      ? reviewSections(run.result)
      : levelSections(levelsOf(run), report.sheets.find(({ id }) => id === 'comparison')?.columns)),
    ...recordSections(run, report),
  ];
  const subtitle = `${label}: ${text}${alarm ? `, ${alarm}` : ''}`;
  return String(await page(run.name, subtitle, report.facts, sections));
}
