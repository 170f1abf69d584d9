import { type ReactNode, useMemo } from 'react';
import { relabelled } from '../../shared/runs/analysis/overview.ts';
import type { ReportSheet } from '../../shared/schema/report.ts';
import { TableBars } from '../parts/chart/table-bars.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { FigureTable } from './figure-table.tsx';

/** `sheets` are the characteristics, the size distribution and the largest active weights, in that order. */
export function CharacteristicsView({ sheets }: { sheets: readonly ReportSheet[] }): ReactNode {
  const [characteristics, sizes, activeWeights] = sheets as [ReportSheet, ReportSheet, ReportSheet];
  const bands = useMemo(
    () => relabelled(sizes.columns, { band: '', parent_weight: 'Parent', weight: 'Index' }),
    [sizes],
  );
  return (
    <>
      <Panes id="characteristics" second="47%">
        <FigureTable sheet={characteristics} hidden={['measure']} />
        <FigureTable sheet={activeWeights} hidden={['country', 'sector']} />
      </Panes>
      <Panes id="sizes" className="sizes" second="50%">
        <FigureTable sheet={sizes} />
        <TableBars label="Weight by size" axisName="Weight" columns={bands} />
      </Panes>
    </>
  );
}
