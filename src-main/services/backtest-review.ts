import { NotFoundError } from '../../db/not-found.ts';
import type { Workspace } from '../../db/workspace.ts';
import { repeatReview } from '../../shared/backtest/run-backtest.ts';
import type { Review } from '../../shared/review/trace.ts';
import { backtestInputs } from '../../shared/runs/backtest.ts';
import { inputsFrom } from '../../shared/runs/calculate.ts';
import { loadRun, savedRun } from './runs.ts';

/** The whole trace of a saved backtest's review, which is too large to have been stored. */
export function repeatBacktestReview(
  workspace: Workspace,
  { id, date }: { id: number; date: string },
): Review {
  const { definition, result } = savedRun(workspace, id, 'backtest');
  const review = result.reviews.find(({ effective }) => effective === date);
  if (!review) throw new NotFoundError(`review of ${date} in that backtest`);
  const inputs = backtestInputs(definition, inputsFrom(loadRun(workspace, id).inputs));
  return repeatReview({ ...inputs, methodology: result.methodology }, review);
}
