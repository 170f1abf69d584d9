/** A fund's history on the command line, in place of a universe and market data. */
import { basename, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { describeFund, doubtDates } from '../../../shared/market/fund-history/describe.ts';
import { type Fund, fundOf } from '../../../shared/market/fund-history/fund.ts';
import {
  listActions,
  type ListedAction,
  MOST_DATE_SHIFT,
} from '../../../shared/market/fund-history/fund-history.ts';
import { readHoldingsFiles } from '../../services/fund-history.ts';
import { withFiles } from '../../services/input-files.ts';
import { collect } from './options.ts';
import { mappingFor, type ReadingOptions } from './reading-options.ts';
import { tell, type Terminal } from './terminal.ts';

export interface FundOptions {
  readonly fundHistory?: string;
  readonly dateShift?: number;
  readonly confirm?: readonly string[];
  readonly reject?: readonly string[];
}

function weekdays(text: string): number {
  if (/^[-+]?\d+$/.test(text) && Math.abs(Number(text)) <= MOST_DATE_SHIFT) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from -${MOST_DATE_SHIFT} to ${MOST_DATE_SHIFT}.`);
}

export const withFundOptions = (command: Command): Command =>
  command
    .option(
      '--date-shift <weekdays>',
      "move each holdings file's date; -1 if it holds the day before's close",
      weekdays,
    )
    .option(
      '--confirm <id[@date]|all>',
      "apply a spin-off that is suspected in a fund's history; repeatable",
      collect,
    )
    .option(
      '--reject <id[@date]|all>',
      "do not apply a split that is found in a fund's history; repeatable",
      collect,
    );

export interface FundRead {
  readonly name: string;
  readonly fund: Fund;
  readonly actions: readonly ListedAction[];
  readonly notes: readonly string[];
}

export async function readFund(
  terminal: Terminal,
  source: string,
  options: FundOptions & ReadingOptions,
): Promise<FundRead> {
  const mapping = mappingFor('securities', 'fund-history', options, {});
  const files = await withFiles([source], (each) => readHoldingsFiles(each, mapping, terminal.progress));
  terminal.progress?.(null);
  const fund = fundOf(files, options.dateShift ?? 0);
  const actions = listActions(fund, { confirmed: options.confirm ?? [], rejected: options.reject ?? [] });
  const notes = describeFund(fund, actions);
  tell(terminal, 'read as', notes);
  const lateDates = doubtDates(fund);
  if (lateDates)
    tell(terminal, 'warning', [{ cause: lateDates, option: `--date-shift ${(options.dateShift ?? 0) - 1}` }]);
  if (
    actions.some(({ kind, isApplied }) => kind === 'spin_off' && !isApplied) &&
    !options.confirm &&
    !options.reject
  )
    tell(terminal, 'warning', [
      {
        cause: 'Until a spin-off is confirmed, the fall of its parent counts as a loss.',
        option: '--confirm ID, or --confirm all',
      },
    ]);
  return { name: basename(resolve(source)), fund, actions, notes };
}
