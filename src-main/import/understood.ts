/** How a file was understood, in sentences in which a wrong column, direction or unit is plain to see. */
import { toIso } from '../../shared/core/calendar/day.ts';
import { count, listOf, securities } from '../../shared/core/format.ts';
import { findColumn, rowCount, type Table } from '../../shared/core/table.ts';
import { priceRowCount, type Prices, priceTable } from '../../shared/market/prices.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { isSeries } from '../../shared/schema/tables/series.ts';
import { inWords } from './in-words.ts';
import type { Adjustment, Layout } from './layouts/layout.ts';
import { looseKey, quote } from './source.ts';
import type { Binding } from './table/bindings.ts';

interface Content {
  readonly table: Table;
  readonly prices?: Prices | undefined;
}

export interface Understood {
  /** What the table holds, as in "FX quotes: 522 rows for 2 currencies, from 2024-01-02 to 2024-12-31". */
  readonly extent: string;
  /** The vendor's layout, the columns that were read, and what was assumed. */
  readonly reading: readonly string[];
  /** A figure or two, such as "On 2025-01-31, 1 USD = 148.00 JPY." */
  readonly examples: readonly string[];
}

export const sentencesOf = ({ extent, reading, examples }: Understood): string[] => [
  `${extent}.`,
  ...reading,
  ...examples,
];

function span(dates: readonly string[]): string {
  let first = dates[0] ?? '';
  let last = first;
  for (let i = 1; i < dates.length; i++) {
    const date = dates[i]!;
    if (date === dates[i - 1]) continue;
    if (date < first) first = date;
    if (date > last) last = date;
  }
  return first && (first === last ? `, on ${first}` : `, from ${first} to ${last}`);
}

function extentOf(kind: TableKind, { table, prices }: Content): string {
  const { label, columns } = tableSpec(kind);
  if (prices) {
    const ends = prices.flatMap(({ days }) => [toIso(days[0]!), toIso(days.at(-1)!)]);
    return `${label}: ${count(priceRowCount(prices), 'row')} for ${securities(prices.length)}${span(ends)}`;
  }
  if (!isSeries(kind)) return `${label}: ${securities(rowCount(table))}`;
  const distinct = (name: string): number => new Set(findColumn(table, name)?.values).size;
  const [ids, currencies] = [distinct('security_id'), distinct('currency')];
  const whose =
    ids > 0
      ? ` for ${securities(ids)}`
      : currencies > 0
        ? ` for ${count(currencies, 'currency', 'currencies')}`
        : '';
  const dates = findColumn(table, columns[0]!.name)?.values ?? [];
  return `${label}: ${count(rowCount(table), 'row')}${whose}${span(dates as string[])}`;
}

function examplesOf(kind: TableKind, { table, prices }: Content): string[] {
  const lastCloses = prices
    ?.slice(0, 2)
    .map(({ id, days, price }) => ({ id, days: days.slice(-1), price: price.slice(-1) }));
  return inWords(kind, lastCloses ? priceTable(lastCloses) : table);
}

/** Only the columns that are not simply under their own name. */
function sourcesOf(bindings: readonly Binding[]): string[] {
  const sources = bindings.flatMap(
    ({ spec: { name, label }, mapping: { source, constant, file_name, unit } }) => {
      const inPercent = unit === 'percent' ? ', in percent' : '';
      if (file_name) return `${name} is the file's name`;
      if (constant !== undefined) return `${name} is ${quote(constant)} throughout`;
      const isOwnName = [name, label].some((each) => looseKey(each) === looseKey(source ?? ''));
      return isOwnName
        ? inPercent
          ? `${name} is in percent`
          : []
        : `${name} is the column ${quote(source ?? '')}${inPercent}`;
    },
  );
  return sources.length > 0 ? [`Here ${listOf(sources, 12)}.`] : [];
}

/** A column that is headed as adjusted is so for both, whatever the vendor's plain close is. */
export function adjustmentOf({ adjusted }: Layout, bindings: readonly Binding[]): Adjustment | undefined {
  const header = bindings.find(({ spec }) => spec.name === 'price')?.header ?? '';
  return /\badj/i.test(header) ? 'splits and dividends' : adjusted;
}

export function describeReading(kind: TableKind, layout: Layout, bindings: readonly Binding[]): string[] {
  const adjusted = kind === 'prices' && adjustmentOf(layout, bindings);
  return [
    ...(layout.name ? [`Layout: ${layout.name}.`] : []),
    ...sourcesOf(bindings),
    ...layout.notes,
    ...(adjusted ? [`The closes are already adjusted for ${adjusted}.`] : []),
  ];
}

export const describeContent = (
  kind: TableKind,
  content: Content,
  reading: readonly string[],
): Understood => ({
  extent: extentOf(kind, content),
  reading,
  examples: examplesOf(kind, content),
});

/** For a table made of several files: what holds for each of them, and for how many if not for all. */
export function describeTogether(
  kind: TableKind,
  whole: Content,
  parts: readonly { understood: Understood }[],
): Understood {
  const times = new Map<string, number>();
  for (const sentence of parts.flatMap(({ understood }) => understood.reading))
    times.set(sentence, (times.get(sentence) ?? 0) + 1);
  const reading = [...times]
    .slice(0, 8)
    .map(([sentence, files]) =>
      files === parts.length ? sentence : sentence.replace(/\.$/, ` (${count(files, 'file')}).`),
    );
  const understood = describeContent(kind, whole, reading);
  return { ...understood, extent: `${understood.extent}, in ${count(parts.length, 'file')}` };
}
