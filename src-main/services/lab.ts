/** What the window needs of a saved run to calculate on its data, and what is better calculated here. */
import type { Workspace } from '../../db/workspace.ts';
import { pack } from '../../shared/api/packed.ts';
import { inputsOf } from '../../shared/backtest/review-data.ts';
import { historyAt } from '../../shared/backtest/total-returns.ts';
import { toDay } from '../../shared/core/calendar/day.ts';
import { InputError } from '../../shared/core/errors.ts';
import { backtestInputs } from '../../shared/runs/backtest.ts';
import { inputsFrom } from '../../shared/runs/calculate.ts';
import { type ReviewData, reviewData } from '../../shared/runs/review.ts';
import { backtestRiskReport } from '../../shared/runs/risk/backtest-risk.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report } from '../../shared/schema/report.ts';
import { loadRun, savedRun } from './runs.ts';

/** Of a review, or of the backtest's review that took effect on the date, which by default is its last. */
function dataOfReview(workspace: Workspace, id: number, date: string | undefined): ReviewData {
  const run = savedRun(workspace, id, 'review', 'backtest');
  const inputs = inputsFrom(loadRun(workspace, id).inputs);
  if (run.kind === 'review') return reviewData(inputs, run.definition.date);
  const review = run.result.reviews.findLast(({ effective }) => effective === (date ?? effective));
  if (!review) throw new InputError(`No review of "${run.name}" took effect on ${String(date)}.`);
  const { market, universes, fundamentals } = backtestInputs(run.definition, inputs);
  return { ...inputsOf(review, universes, fundamentals), history: historyAt(market, toDay(review.cutOff)) };
}

export const LAB_TASKS = {
  packReviewData: (
    workspace: Workspace,
    { id, date }: { id: number; date?: string | undefined },
  ): Uint8Array => pack(dataOfReview(workspace, id, date)),

  packInputs: (workspace: Workspace, id: number): Uint8Array =>
    pack(loadRun(workspace, id).inputs.map(({ record, table, prices }) => ({ record, table, prices }))),

  backtestRisk(
    workspace: Workspace,
    { id, parameters }: { id: number; parameters: ParameterValues },
  ): Report {
    const { definition, result } = savedRun(workspace, id, 'backtest');
    const inputs = inputsFrom(loadRun(workspace, id).inputs);
    return backtestRiskReport(backtestInputs(definition, inputs), result, parameters);
  },
};
