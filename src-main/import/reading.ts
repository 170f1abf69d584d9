/** What the Import screen shows of how a file was read, so that the user can change it. */
import type { Reading, SourceColumn } from '../../shared/api/imports.ts';
import type { Grid } from './grid/grid.ts';
import type { Layout } from './layouts/layout.ts';
import type { Typed } from './table/type-table.ts';

const MOST_FILTER_VALUES = 300;

function describeSource({ rows }: Grid, header: string, index: number): SourceColumn {
  const counts = new Map<string, number>();
  for (const { cells } of rows) {
    const text = String(cells[index] ?? '');
    counts.set(text, (counts.get(text) ?? 0) + 1);
    if (counts.size > MOST_FILTER_VALUES) break;
  }
  return {
    header,
    samples: [...counts.keys()].filter(Boolean).slice(0, 3),
    values: counts.size > MOST_FILTER_VALUES ? null : [...counts].sort((a, b) => b[1] - a[1]),
  };
}

export function readingOf(
  source: Grid,
  layout: Layout,
  { grid, quoting, bindings, unknownValues }: Typed,
  told: Pick<Reading, 'inWords' | 'asOf'>,
): Reading {
  const { sheets, sheet, encoding, delimiter, headerRow } = source;
  // The user maps a wide file by its own headers, and any other by those that it was rearranged under.
  const shown = layout.rearrange && grid.headers !== source.headers ? grid : source;
  return {
    ...told,
    sheets,
    sheet,
    encoding,
    delimiter,
    headerRow,
    unknownValues,
    layout: layout.name,
    series: layout.wide?.readings ?? null,
    fx: quoting,
    sources: shown.headers.map((header, index) => describeSource(shown, header, index)),
    columns: Object.fromEntries(bindings.map(({ spec, mapping }) => [spec.name, mapping])),
  };
}
