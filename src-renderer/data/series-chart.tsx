import { type ReactNode, useMemo, useState } from 'react';
import { isNumeric } from '../../shared/core/formats.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import { groupRows, range } from '../../shared/core/math/groups.ts';
import { findColumn, getColumn, pickRows, rowCount, type Table, textsOf } from '../../shared/core/table.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Select } from '../parts/form/select.tsx';

export const isSeries = (kind: TableKind): boolean => tableSpec(kind).key[0] === 'date';

/** A dated table over time: one currency or security at a time, with all its columns that share the first one's unit. */
export function SeriesChart({ kind, table }: { kind: TableKind; table: Table }): ReactNode {
  const { key, columns, label } = tableSpec(kind);
  const by = findColumn(table, key[1] ?? '');
  const groups = useMemo(
    () => (by ? groupRows(textsOf(by)) : new Map([['', range(rowCount(table))]])),
    [table, by],
  );
  const [chosen, setChosen] = useState([...groups.keys()][0] ?? '');
  const lines = useMemo((): Lines => {
    const dates = textsOf(getColumn(table, 'date'));
    const rows = (groups.get(chosen) ?? []).toSorted((a, b) => compareText(dates[a]!, dates[b]!));
    const main = columns.find(({ format }) => isNumeric(format))!;
    const series = pickRows(
      table.filter(({ format }) => format === main.format),
      rows,
    );
    return {
      dates: rows.map((row) => dates[row]!),
      series,
      axisName: kind === 'fx' ? `${chosen} per USD` : main.label,
      format: main.format,
    };
  }, [kind, table, columns, groups, chosen]);

  return (
    <LinePanel label={label} lines={lines}>
      {by && groups.size > 1 && (
        <Select
          hideLabel
          label={by.label}
          value={chosen}
          onChange={setChosen}
          options={[...groups.keys()].map((each) => [each, each])}
        />
      )}
    </LinePanel>
  );
}
