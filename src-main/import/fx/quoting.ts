/** How a file quotes its exchange rates: what the mapping says, else what the file shows. */
import { USD } from '../../../shared/core/reference/currencies.ts';
import type { ColumnSpec, TableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { FxMapping } from '../../../shared/schema/tables/mapping.ts';
import type { GridRow } from '../grid/grid.ts';
import type { Binding } from '../table/bindings.ts';
import { marketPair, type Pair, parsePair } from './pairs.ts';

export const FORWARDS = ['forward_1w', 'forward_1m'] as const;

export const saysPoints = (header: string): boolean => /points|(?<![a-z])(pts|pips)\b/i.test(header);

/** Null for a file that is already as the table is: a row per currency, per USD, with outrights. */
export function quotingOf(
  rows: readonly GridRow[],
  bindings: readonly Binding[],
  chosen: FxMapping,
  isWide: boolean,
): FxMapping | null {
  const inPoints = bindings.some(({ spec, header }) => spec.name.startsWith('forward') && saysPoints(header));
  const quoting: FxMapping = { ...chosen, forwards: chosen.forwards ?? (inPoints ? 'points' : undefined) };
  const currency = bindings.find(({ spec }) => spec.name === 'currency');
  const isPlain =
    !isWide &&
    (quoting.base ?? USD) === USD &&
    (quoting.quotes ?? 'per-base') === 'per-base' &&
    quoting.forwards !== 'points' &&
    ![...new Set(currency && rows.map(currency.cellOf))].some((cell) => parsePair(String(cell)));
  return isPlain ? null : quoting;
}

/** Before conversion a currency may be a pair, points may be negative, and the spots may be elsewhere. */
export function asQuoted(table: TableSpec, { forwards }: FxMapping): TableSpec {
  const loosen = (spec: ColumnSpec): ColumnSpec => {
    if (spec.name === 'currency') return { ...spec, type: 'text' };
    if (spec.name === 'spot') return { ...spec, required: forwards !== 'points' };
    return spec.name.startsWith('forward') && forwards === 'points' ? { ...spec, sign: undefined } : spec;
  };
  return { ...table, columns: table.columns.map(loosen) };
}

/** A pair says its own direction. A lone currency is quoted as the mapping says. */
export function pairOf(text: string, { base = USD, quotes = 'per-base' }: FxMapping): Pair | null {
  if (!/^[a-z]{3}$/i.test(text)) return parsePair(text);
  const currency = text.toUpperCase();
  if (quotes === 'market') return marketPair(currency, base);
  return quotes === 'per-base' ? { base, counter: currency } : { base: currency, counter: base };
}
