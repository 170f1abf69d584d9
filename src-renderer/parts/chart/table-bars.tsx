import { type ReactNode, useMemo } from 'react';
import { numbersOf, type Table, textsOf } from '../../../shared/core/table.ts';
import { barsOption } from './bars.ts';
import { ChartPanel } from './chart-panel.tsx';
import { usePalette } from './palette.ts';

interface Props {
  readonly label: string;
  readonly axisName: string;
  /** The categories, and then the series, of which the last is the subject. Keep its identity between renders. */
  readonly columns: Table;
  readonly hideTitle?: boolean;
  readonly children?: ReactNode;
}

export function TableBars({ axisName, columns, ...panel }: Props): ReactNode {
  const palette = usePalette();
  const option = useMemo(() => {
    const [categories, ...series] = columns;
    return barsOption(palette, {
      categories: textsOf(categories!),
      series: series.map((each) => ({ name: each.label, values: [...numbersOf(each)] })),
      axisName,
      format: series[0]!.format,
    });
  }, [columns, axisName, palette]);
  return <ChartPanel {...panel} option={option} />;
}
