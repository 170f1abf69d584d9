import type { ReactNode } from 'react';
import { formatCell } from '../../shared/core/format.ts';
import type { Fact } from '../../shared/schema/report.ts';
import { Figures } from './figures.tsx';

export function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <Figures
      figures={facts.map(([label, value, format = 'text', definition]) => ({
        label,
        definition,
        value: formatCell(value, format) || '–',
      }))}
    />
  );
}
