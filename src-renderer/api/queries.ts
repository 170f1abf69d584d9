import {
  keepPreviousData,
  QueryClient,
  skipToken,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { Dataset, DatasetContent, WorkspaceInfo } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import type { Table } from '../../shared/core/table.ts';
import type { BacktestQuery } from '../../shared/runs/analysis/backtest-queries.ts';
import type { TradesQuery } from '../../shared/runs/analysis/trades.ts';
import type { Tables } from '../../shared/runs/calculator.ts';
import type { LevelQuery } from '../../shared/runs/levels.ts';
import type { Run, RunEntry } from '../../shared/runs/run.ts';
import type { Report } from '../../shared/schema/report.ts';
import type { RunInput } from '../../shared/schema/run-input.ts';
import { api } from './client.ts';

// The backend is on this machine: being offline is normal, and a failure is not worth a retry.
export const queryClient = new QueryClient({
  defaultOptions: { queries: { networkMode: 'always', retry: false }, mutations: { networkMode: 'always' } },
});

/** Runs and versions never change, so they are fetched once. The lists follow what the command line stores. */
const IMMUTABLE = { staleTime: Infinity, structuralSharing: false } as const;

export const refreshLists = (): Promise<void> => queryClient.invalidateQueries({ queryKey: ['list'] });

export const useWorkspace = (): UseQueryResult<WorkspaceInfo> =>
  useQuery({ queryKey: ['list', 'workspace'], queryFn: api.workspace });

export const useDatasets = (): UseQueryResult<Dataset[]> =>
  useQuery({ queryKey: ['list', 'datasets'], queryFn: api.datasets });

export const useRuns = (): UseQueryResult<RunEntry[]> =>
  useQuery({ queryKey: ['list', 'runs'], queryFn: api.runs });

export function useRun(id: number | undefined): UseQueryResult<Run> {
  return useQuery({
    queryKey: ['run', id],
    queryFn: id === undefined ? skipToken : () => api.run(id),
    ...IMMUTABLE,
  });
}

export function useWholeRuns(ids: readonly number[]): UseQueryResult<Run[]> {
  const load = (id: number): Promise<Run> =>
    queryClient.query({ queryKey: ['run', id], queryFn: () => api.run(id), ...IMMUTABLE });
  return useQuery({ queryKey: ['runs', ids], queryFn: () => Promise.all(ids.map(load)), ...IMMUTABLE });
}

export function useContent(versionId: number): UseQueryResult<DatasetContent> {
  return useQuery({ queryKey: ['content', versionId], queryFn: () => api.content(versionId), ...IMMUTABLE });
}

/** The tables of a run's inputs, for calculating in the window. */
export function useTables(inputs: readonly RunInput[]): UseQueryResult<Tables> {
  const load = async ({ role, name, versionId }: RunInput): Promise<[string, Table]> => {
    if (versionId === null)
      throw new InputError(`This needs the run's data, but "${name}" has been deleted.`);
    return [role, (await api.content(versionId)).table];
  };
  return useQuery({
    queryKey: ['tables', inputs.map(({ role, versionId }) => [role, versionId])],
    queryFn: async () => Object.fromEntries(await Promise.all(inputs.map(load))),
    ...IMMUTABLE,
  });
}

export function usePrices(versionId: number, id: string): UseQueryResult<Table> {
  return useQuery({
    queryKey: ['prices', versionId, id],
    queryFn: () => api.prices(versionId, id),
    ...IMMUTABLE,
  });
}

/** A run's detail, calculated on demand. The last answer stays on show until the next has come. */
export function useAnswer(
  runId: number,
  question: LevelQuery | BacktestQuery | TradesQuery | null,
): UseQueryResult<Report> {
  const queryFn = question ? () => api.ask(runId, question) : skipToken;
  return useQuery({
    queryKey: ['answer', runId, question],
    queryFn,
    placeholderData: keepPreviousData,
    gcTime: 30_000,
    ...IMMUTABLE,
  });
}
