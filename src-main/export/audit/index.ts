import { InputError } from '../../../shared/core/errors.ts';
import type { ReportProgress } from '../../../shared/core/progress.ts';
import { rowCount } from '../../../shared/core/table.ts';
import { levelsOf, type LoadedInput, queryRun } from '../../../shared/runs/calculate.ts';
import { auditScope } from '../../../shared/runs/documents.ts';
import { CALCULATORS } from '../../../shared/runs/kinds.ts';
import type { Calculated } from '../../../shared/runs/run.ts';
import type { Report } from '../../../shared/schema/report.ts';
import { render, SHEET_ROWS } from '../render.ts';
import { recordOf, runReport } from '../run-report.ts';
import { type Audit, checkSheets } from './audit.ts';
import { depositsAudit } from './deposits.ts';
import { derivedAudit } from './derived.ts';
import { hedgeAudit } from './hedge.ts';
import { levelsAudit } from './levels.ts';
import { monthsOf } from './months.ts';
import { reviewAudit } from './review.ts';

/** Only a day of a chain-linked index needs the run's inputs; the other kinds store all they need. */
type LoadInputs = () => readonly LoadedInput[];

function auditOf(run: Calculated, loadInputs: LoadInputs, day: string | undefined): Audit {
  const [scope, { label }] = [auditScope(run.kind), CALCULATORS[run.kind]];
  if (!scope) throw new InputError(`A run of the kind ${label} has no audit workbook.`);
  if (scope === 'run' && day !== undefined)
    throw new InputError(`The audit of a run of the kind ${label} covers all of it, so it takes no day.`);

  if (run.kind === 'review') return reviewAudit(run.result);
  if (run.kind === 'convert' || run.kind === 'jst-fixing') return derivedAudit(run.result);
  if (run.kind === 'hedge' || run.kind === 'currency-index') {
    const [months, { hedge }] = [monthsOf(run.result, day), run.result.settings];
    return hedge ? hedgeAudit(run.result, hedge, months) : depositsAudit(run.result, months);
  }
  const levels = levelsOf(run);
  const date = day ?? String(levels[0]!.values.at(-1));
  return levelsAudit(queryRun(run, loadInputs(), { type: 'day', date }), levels);
}

export function auditReport(run: Calculated, loadInputs: LoadInputs, day?: string): Report {
  const audit = auditOf(run, loadInputs, day);
  if (audit.sheets.some(({ columns }) => rowCount(columns) > SHEET_ROWS))
    throw new InputError(
      'The audit has more rows than a sheet can hold. Name a day, to audit its month alone.',
    );
  const report = runReport(run);
  const [checks, comparison] = checkSheets(audit);
  return {
    title: `${run.name}: audit`,
    facts: [
      ['Live formulas', audit.covers],
      [
        'Inputs',
        'Blue cells on yellow are inputs: type over one, and the formulas follow. Do not sort the sheets, whose rows refer to each other. The figures below are as the engine found them.',
      ],
      ...report.facts,
    ],
    sheets: [
      checks,
      ...audit.sheets,
      comparison,
      ...report.sheets.filter(({ id }) => id === 'fills'),
      ...recordOf(report),
    ],
  };
}

export function renderAudit(
  run: Calculated,
  loadInputs: LoadInputs,
  day?: string,
  progress?: ReportProgress,
): Promise<Uint8Array> {
  return render(auditReport(run, loadInputs, day), 'xlsx', progress);
}
