import { type ReactNode, useMemo, useState } from 'react';
import { leadingVariant } from '../../shared/runs/analysis/period.ts';
import { levelColumns, performanceOfLevels } from '../../shared/runs/levels.ts';
import type { Run } from '../../shared/runs/run.ts';
import { PerformanceAgainst } from '../analytics/performance-against.tsx';
import { Select } from '../parts/form/select.tsx';

export function LevelsPerformance({ run: { result } }: { run: Run<'levels'> }): ReactNode {
  const [variant, setVariant] = useState<string>(leadingVariant(result.levels));
  const performance = useMemo(() => performanceOfLevels(result, variant), [result, variant]);
  const options = levelColumns(result.levels)
    .filter(({ values }) => values.some((value) => value !== null))
    .map(({ name, label }) => [name, label] as const);
  return (
    <PerformanceAgainst performance={performance}>
      <Select hideLabel label="Variant" value={variant} onChange={setVariant} options={options} />
    </PerformanceAgainst>
  );
}
