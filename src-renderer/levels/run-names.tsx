import { skipToken, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { findColumn, getColumn, type Table, textsOf } from '../../shared/core/table.ts';
import type { Run } from '../../shared/runs/run.ts';
import { api } from '../api/client.ts';
import { SecurityNames } from '../parts/grid/security-names.ts';

const NO_NAMES: ReadonlyMap<string, string> = new Map();

function namesById(table: Table): ReadonlyMap<string, string> {
  const names = findColumn(table, 'name')?.values ?? [];
  const ids = textsOf(getColumn(table, 'security_id'));
  return new Map(ids.flatMap((id, row) => (names[row] ? [[id, String(names[row])]] : [])));
}

/** A run on market data stores identifiers alone. This gives its grids the names from its table of securities. */
export function RunNames({ run, children }: { run: Run; children: ReactNode }): ReactNode {
  const versionId = run.inputs.find(({ role }) => role === 'securities')?.versionId;
  const { data = NO_NAMES } = useQuery({
    queryKey: ['names', versionId],
    queryFn: versionId ? async () => namesById((await api.content(versionId)).table) : skipToken,
    staleTime: Infinity,
  });
  return <SecurityNames value={data}>{children}</SecurityNames>;
}
