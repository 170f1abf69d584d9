/** How a file quotes its exchange rates: what the mapping says, else what the file shows. */
import { USD } from '../../../shared/core/reference/currencies.ts';
import type { ColumnSpec, TableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { FxMapping } from '../../../shared/schema/tables/mapping.ts';
import type { GridRow } from '../grid/grid.ts';
import type { Binding } from '../table/bindings.ts';
import { marketPair, type Pair, parsePair, withoutUnits } from './pairs.ts';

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
  const currency = bindings.find(({ spec }) => spec.name === 'currency');
  const given = [...new Set(currency && rows.map(currency.cellOf))].map((cell) => withoutUnits(String(cell)));
  // A rate for 100 yen can only be their price in the base, and so are the rates beside it.
  const hasUnits = chosen.units !== undefined || given.some(([, units]) => units > 1);
  const quoting: FxMapping = {
    ...(hasUnits && { quotes: 'in-base' }),
    ...chosen,
    forwards: chosen.forwards ?? (inPoints ? 'points' : undefined),
  };
  const isPlain =
    !isWide &&
    !hasUnits &&
    (quoting.base ?? USD) === USD &&
    (quoting.quotes ?? 'per-base') === 'per-base' &&
    quoting.forwards !== 'points' &&
    !given.some(([text]) => parsePair(text));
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
function directionOf(text: string, { base = USD, quotes = 'per-base' }: FxMapping): Pair | null {
  if (!/^[a-z]{3}$/i.test(text)) return parsePair(text);
  const currency = text.toUpperCase();
  if (quotes === 'market') return marketPair(currency, base);
  return quotes === 'per-base' ? { base, counter: currency } : { base: currency, counter: base };
}

/** With the number of units of the pair's base that the rate is for. */
export function pairOf(given: string, quoting: FxMapping): (Pair & { readonly units: number }) | null {
  const [text, units] = withoutUnits(given);
  const pair = directionOf(text, units > 1 ? { ...quoting, quotes: 'in-base' } : quoting);
  return pair && { ...pair, units: quoting.units?.[pair.base] ?? units };
}
