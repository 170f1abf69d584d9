import { type ReactNode, useMemo } from 'react';
import { readingsReport } from '../../shared/lab/readings.ts';
import { showParameter } from '../../shared/schema/parameters/text.ts';
import { barsOption } from '../parts/chart/bars.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { usePalette } from '../parts/chart/palette.ts';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { Empty, Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { recorded, type Subject } from './scenario.ts';
import { useLive } from './use-live.ts';

const shortened = (text: string): string => (text.length > 30 ? `${text.slice(0, 28)}…` : text);

export function ReadingsView({
  definition,
  change,
  data,
  inputs,
  onApplied,
}: Subject & { onApplied: () => void }): ReactNode {
  const palette = usePalette();
  const { result: flips, error, isStale } = useLive('readings', data, definition);
  const table = useMemo(() => flips && readingsReport(flips).sheets[0].columns, [flips]);
  const option = useMemo(
    () =>
      flips &&
      barsOption(palette, {
        categories: flips.map(
          ({ parameter: { spec }, value }) => `${spec.label}: ${shortened(showParameter(spec, value))}`,
        ),
        series: [
          {
            name: 'Weight moved',
            values: flips.map(({ outcome }) => (typeof outcome === 'string' ? 0 : outcome.moved)),
          },
        ],
        axisName: 'Weight moved, one way',
        format: 'percent',
      }),
    [flips, palette],
  );
  if (error) return <ErrorNotice error={error} />;
  if (!flips || !table || !option) return <Loading />;
  if (flips.length === 0) return <Empty title="No reading applies to this methodology" />;
  const apply = (row: number): void => {
    change({
      ...definition,
      parameters: { ...definition.parameters, [flips[row]!.parameter.key]: flips[row]!.value },
    });
    onApplied();
  };
  return (
    <div className="view outcome" aria-busy={isStale}>
      <ChartPanel label="Where the book is silent: the weight that another reading moves" option={option}>
        <span className="push" />
        <WorkbookButton report={() => recorded(readingsReport(flips), { definition, data, inputs })} />
      </ChartPanel>
      <DataGrid
        label="Readings"
        heading={<h3>Click a reading to try it</h3>}
        table={table}
        onPickRow={apply}
      />
    </div>
  );
}
