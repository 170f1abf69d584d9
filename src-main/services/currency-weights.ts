import type { Workspace } from '../../db/workspace.ts';
import type { CurrencyWeightsRequest } from '../../shared/api/runs.ts';
import type { StoredVersion } from '../../shared/api/workspace.ts';
import { monthlyCompositions } from '../../shared/backtest/exposures.ts';
import { InputError } from '../../shared/core/errors.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import { getColumn, type Table } from '../../shared/core/table.ts';
import { type Composition, currencyWeights } from '../../shared/currency/currency-weights.ts';
import { savedRun } from './runs.ts';

export const universeComposition = (securities: Table, date: string): Composition => ({
  date,
  securities,
  sizes: getColumn(securities, 'float_cap'),
});

function undated(name: string): never {
  throw new InputError([
    { cause: `"${name}" has no as-of date. Give the date from which its weights hold.`, option: '--date' },
  ]);
}

export function compositionsOf(
  workspace: Workspace,
  { source, date }: Pick<CurrencyWeightsRequest, 'source' | 'date'>,
): { from: string; compositions: Composition[] } {
  if ('runId' in source) {
    const run = savedRun(workspace, source.runId, 'review', 'backtest');
    if (run.kind === 'backtest' && date)
      throw new InputError(
        `"${run.name}" is a backtest, whose weights have their own dates. Leave the date out.`,
      );
    if (run.kind === 'backtest')
      return { from: `the run "${run.name}"`, compositions: monthlyCompositions(run.result) };
    const { name, inputs, result } = run;
    const asOf = date ?? result.date ?? inputs.find(({ role }) => role === 'universe')?.asOf ?? undated(name);
    return {
      from: `the run "${name}"`,
      compositions: [
        { date: asOf, securities: result.securities, sizes: getColumn(result.result, 'weight') },
      ],
    };
  }
  const { kind, name, versions } = workspace.datasets.get(source.datasetId);
  if (kind !== 'universe') throw new InputError(`"${name}" is not a universe.`);
  // The newest version of each day; or, under a given date, the newest of all.
  const byDay = new Map(
    versions.toReversed().flatMap(({ id, asOf }) => ((date ?? asOf) ? [[date ?? asOf!, id] as const] : [])),
  );
  if (byDay.size === 0) undated(name);
  const compositions = [...byDay]
    .sort(([a], [b]) => compareText(a, b))
    .map(([day, id]) => universeComposition(workspace.datasets.content(id).table, day));
  return { from: `"${name}"`, compositions };
}

export function storeCurrencyWeights(workspace: Workspace, request: CurrencyWeightsRequest): StoredVersion {
  const { from, compositions } = compositionsOf(workspace, request);
  const table = currencyWeights(compositions, request.by, request.holidays);
  return workspace.datasets.add({
    kind: 'weights',
    name: request.name,
    asOf: null,
    source: `By ${request.by} from ${from}`,
    table,
  });
}
