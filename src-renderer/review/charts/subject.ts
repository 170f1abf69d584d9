import type { ScatterSeriesOption } from 'echarts/charts';
import { formatCell } from '../../../shared/core/format.ts';
import { type Column, getColumn, textsOf } from '../../../shared/core/table.ts';
import type { ChartSpec, Review, StepTrace } from '../../../shared/review/trace.ts';
import type { Palette } from '../../parts/chart/palette.ts';

export type SpecOf<Type extends ChartSpec['type']> = Extract<ChartSpec, { type: Type }>;

/** What a step's chart is drawn from. */
export interface Subject {
  readonly palette: Palette;
  readonly ids: readonly string[];
  readonly names: readonly string[];
  readonly countries: readonly string[];
  readonly sectors: readonly string[];
  readonly issuers: readonly string[];
  /** The row of the picked security, or −1. */
  readonly picked: number;
  readonly column: (name: string) => Column;
}

export function subjectOf(
  { securities }: Review,
  step: StepTrace,
  palette: Palette,
  pickedId: string | null,
): Subject {
  const texts = (name: string): string[] => textsOf(getColumn(securities, name));
  const ids = texts('security_id');
  return {
    palette,
    ids,
    names: texts('name'),
    countries: texts('country'),
    sectors: texts('sector'),
    issuers: texts('issuer_id'),
    picked: ids.indexOf(pickedId ?? ''),
    column: (name) => getColumn(step.columns, name),
  };
}

/** A security on a chart. */
export type Point = [x: number, y: number, row: number];

export const rowOfPoint = (point: unknown): number => (Array.isArray(point) ? Number(point[2]) : -1);

/** Securities as dots that say who they are, with their values in the given columns. */
export function dots(
  { ids, names }: Subject,
  points: readonly Point[],
  shown: readonly Column[],
  more: ScatterSeriesOption,
): ScatterSeriesOption {
  return {
    type: 'scatter',
    symbolSize: 5,
    progressive: 0,
    data: [...points],
    tooltip: {
      formatter: ({ value }) => {
        const row = rowOfPoint(value);
        const lines = shown.map(
          ({ label, values, format }) => `${label}: ${formatCell(values[row] ?? null, format)}`,
        );
        return [`${ids[row] ?? ''} ${names[row] ?? ''}`, ...lines].join('\n');
      },
    },
    ...more,
  };
}

/** A ring around the picked security, if it is among the points. */
export function ring({ palette, picked }: Subject, points: readonly Point[]): ScatterSeriesOption {
  return {
    type: 'scatter',
    silent: true,
    z: 10,
    symbolSize: 15,
    itemStyle: { color: 'transparent', borderColor: palette.text, borderWidth: 2, opacity: 1 },
    data: points.filter(([, , row]) => row === picked),
  };
}
