import { skipToken, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import { knownLevels } from '../../shared/runs/analysis/calendar-returns.ts';
import type { Performance } from '../../shared/runs/analysis/performance.ts';
import { api } from '../api/client.ts';
import { useDatasets } from '../api/queries.ts';
import { Select } from '../parts/form/select.tsx';
import { PerformanceView } from './performance-view.tsx';

/** A run's performance, against its own benchmark or against any level series of the workspace. */
export function PerformanceAgainst({
  performance,
  children,
}: {
  performance: Performance;
  children: ReactNode;
}): ReactNode {
  const [versionId, setVersionId] = useState('');
  const { data: datasets } = useDatasets();
  const choices = useMemo(
    () =>
      (datasets ?? []).flatMap(({ kind, name, versions }) =>
        kind === 'levels' ? [[String(versions[0]!.id), name] as const] : [],
      ),
    [datasets],
  );
  const { data: content } = useQuery({
    queryKey: ['content', Number(versionId)],
    queryFn: versionId ? () => api.content(Number(versionId)) : skipToken,
  });
  const compared = useMemo(() => {
    const label = choices.find(([id]) => id === versionId)?.[1];
    if (!content || label === undefined) return performance;
    return {
      ...performance,
      benchmark: { ...knownLevels(content.table, 'level'), name: 'benchmark', label },
    };
  }, [performance, content, choices, versionId]);
  return (
    <PerformanceView performance={compared}>
      {children}
      {choices.length > 0 && (
        <Select
          hideLabel
          label="Benchmark"
          value={versionId}
          onChange={setVersionId}
          options={[
            ['', performance.benchmark ? 'Against the parent' : 'No benchmark'],
            ...choices.map(([id, name]) => [id, `Against ${name}`] as const),
          ]}
        />
      )}
    </PerformanceView>
  );
}
