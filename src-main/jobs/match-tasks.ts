import type { Workspace } from '../../db/workspace.ts';
import type { DecisionsRequest, FundImportRequest, FundPreview } from '../../shared/api/matching.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { describeFund, doubtDates } from '../../shared/market/fund-history/describe.ts';
import { type Fund, fundOf } from '../../shared/market/fund-history/fund.ts';
import { fundDatasets, listActions, renamingsTable } from '../../shared/market/fund-history/fund-history.ts';
import type { HoldingsFile } from '../../shared/market/fund-history/snapshots.ts';
import type { SourceFile } from '../import/source.ts';
import { readHoldingsFiles, storeFund } from '../services/fund-history.ts';

interface FundFiles {
  readonly files: readonly SourceFile[];
  readonly dateShift: number;
}

/** The files of the last preview, so that another date shift, and the import, need not read them again. */
let previewed: { key: string; files: readonly HoldingsFile[] } | undefined;

async function readFund({ files, dateShift }: FundFiles, progress: ReportProgress): Promise<Fund> {
  const key = files.map(({ path }) => path).join('\n');
  if (previewed?.key !== key) previewed = { key, files: await readHoldingsFiles(files, {}, progress) };
  return fundOf(previewed.files, dateShift);
}

async function previewFund(_: Workspace, input: FundFiles, progress: ReportProgress): Promise<FundPreview> {
  const fund = await readFund(input, progress);
  return {
    notes: describeFund(fund),
    lateDates: doubtDates(fund),
    actions: listActions(fund, { confirmed: [], rejected: [] }),
    renamings: renamingsTable(fund),
  };
}

async function importFund(
  workspace: Workspace,
  input: FundFiles & Pick<FundImportRequest, 'name' | 'choices'>,
  progress: ReportProgress,
): Promise<Record<string, number>> {
  const fund = await readFund(input, progress);
  const actions = listActions(fund, input.choices);
  const notes = describeFund(fund, actions);
  const stored = storeFund(workspace, fundDatasets(fund, actions), input.name, notes, progress);
  previewed = undefined;
  return stored;
}

function decide(workspace: Workspace, { forget, save }: DecisionsRequest): void {
  workspace.atomically(() => {
    workspace.decisions.forget(forget);
    workspace.decisions.save(save);
  });
}

export const MATCH_TASKS = { previewFund, importFund, decide };
