/** From quotes of any pairs, as outrights or points, to outrights in units for 1 USD. */
import { count, exact } from '../../../shared/core/format.ts';
import { compareText } from '../../../shared/core/math/compare.ts';
import { groupRows } from '../../../shared/core/math/groups.ts';
import { USD } from '../../../shared/core/reference/currencies.ts';
import { findColumn, type Table } from '../../../shared/core/table.ts';
import { tableOf } from '../../../shared/schema/tables/kinds.ts';
import type { FxMapping } from '../../../shared/schema/tables/mapping.ts';
import type { GridRow } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import { usualPoint } from './pairs.ts';
import { placeOf, type Quote } from './quotes.ts';
import { FORWARDS } from './quoting.ts';

/** Kept as a fraction, so that a cross rate is one division of the two figures that were published. */
type Rate = readonly [units: number, dollars: number];
type Rates = Map<string, Rate>;

const valueOf = ([units, dollars]: Rate): number => units / dollars;

/** What other files, or the dataset that is appended to, already say: by field and date. */
function knownRates(known: Table): (field: string, date: string) => Rates {
  const valuesOf = (name: string): readonly unknown[] => findColumn(known, name)?.values ?? [];
  const [rowsOn, currencies] = [groupRows(valuesOf('date').map(String)), valuesOf('currency')];
  return (field, date) => {
    const values = valuesOf(field);
    const rates: Rates = new Map();
    for (const i of rowsOn.get(date) ?? [])
      if (typeof values[i] === 'number') rates.set(String(currencies[i]), [values[i], 1]);
    return rates;
  };
}

/** Works outwards from the dollar, so that a direct quote wins over a cross. Returns the quotes it cannot reach. */
function reach(
  quotes: readonly Quote[],
  rates: Rates,
  found: (currency: string, by: Quote) => void,
): Quote[] {
  for (let open = [...quotes]; ;) {
    const reached = new Map(rates);
    const rest = open.filter((quote) => {
      const [base, counter] = [reached.get(quote.base), reached.get(quote.counter)];
      if (!base && !counter) return true;
      const currency = base ? quote.counter : quote.base;
      if (!rates.has(currency)) {
        rates.set(
          currency,
          base ? [quote.value * base[0], base[1]] : [counter![0], counter![1] * quote.value],
        );
        found(currency, quote);
      }
      return false;
    });
    if (rest.length === open.length || rest.length === 0) return rest;
    open = rest;
  }
}

function distinct(quotes: readonly Quote[], log: Log): Quote[] {
  const firsts = new Map<string, Quote>();
  return quotes.filter((quote) => {
    const id = quote.base + quote.counter + quote.field;
    const first = firsts.get(id);
    if (!first) return firsts.set(id, quote);
    const cause = `Duplicate date and currency: "${quote.date}, ${quote.given}" is also in row ${first.row.number}, with a different ${quote.field}.`;
    if (first.value !== quote.value) log.errors.push({ ...placeOf(quote), cause });
    else log.leftOut.push({ ...placeOf(quote), cause: `The same as row ${first.row.number}.` });
    return false;
  });
}

export interface Converted {
  readonly table: Table;
  readonly rows: readonly GridRow[];
  /** Some quotes were left out for want of a rate that another file may have. */
  readonly lacksRates: boolean;
}

export function perDollar(quotes: readonly Quote[], quoting: FxMapping, known: Table, log: Log): Converted {
  const knownOn = knownRates(known);
  const lines: { date: string; currency: string; row: GridRow; values: Partial<Record<string, number>> }[] =
    [];
  const lacking: Quote[] = [];
  const unsized = new Map<string, Quote>();

  function outright(quote: Quote, spots: Rates): Quote[] {
    const [base, counter] = [spots.get(quote.base), spots.get(quote.counter)];
    const point = quoting.points?.[quote.counter] ?? usualPoint(quote.counter);
    if (point === undefined && !unsized.has(quote.counter)) unsized.set(quote.counter, quote);
    if (!base || !counter) lacking.push(quote);
    if (!base || !counter || point === undefined) return [];
    const value = (counter[0] * base[1]) / (counter[1] * base[0]) + quote.value * point;
    if (value > 0) return [{ ...quote, value }];
    const cause = `${exact(quote.value)} points of ${exact(point)} make the forward zero or less.`;
    log.errors.push({ ...placeOf(quote), cause, option: `--fx-point ${quote.counter}=SIZE` });
    return [];
  }

  const days = [...groupRows(quotes.map(({ date }) => date))].sort(([a], [b]) => compareText(a, b));
  for (const [date, positions] of days) {
    const ofDay = distinct(
      positions.map((i) => quotes[i]!),
      log,
    );
    const byCurrency = new Map<string, (typeof lines)[number]>();
    const put = (currency: string, field: string, value: number, { row }: Quote): void => {
      if (!byCurrency.has(currency)) byCurrency.set(currency, { date, currency, row, values: {} });
      byCurrency.get(currency)!.values[field] = value;
    };
    const settle = (field: string, own: readonly Quote[]): Rates => {
      const rates: Rates = new Map([[USD, [1, 1]]]);
      const found = (currency: string, by: Quote): void =>
        put(currency, field, valueOf(rates.get(currency)!), by);
      const open = reach(own, rates, found);
      // What is known elsewhere only bridges a cross: the file's own quotes are never replaced by it.
      const elsewhere = knownOn(field, date);
      for (const { base, counter } of open) {
        const bridge = elsewhere.has(base) ? base : counter;
        if (elsewhere.has(bridge) && !rates.has(base) && !rates.has(counter))
          rates.set(bridge, elsewhere.get(bridge)!);
      }
      lacking.push(...reach(open, rates, found));
      return new Map([...elsewhere, ...rates]);
    };
    const of = (field: string): Quote[] => ofDay.filter((quote) => quote.field === field);

    const spots = settle('spot', of('spot'));
    for (const field of FORWARDS)
      settle(
        field,
        quoting.forwards === 'points' ? of(field).flatMap((each) => outright(each, spots)) : of(field),
      );
    for (const each of of('ici'))
      put(each.counter === (quoting.base ?? USD) ? each.base : each.counter, 'ici', each.value, each);
    for (const [currency, line] of [...byCurrency].sort(([a], [b]) => compareText(a, b))) {
      if (spots.has(currency)) line.values.spot ??= valueOf(spots.get(currency)!);
      lines.push(line);
    }
  }

  for (const [currency, quote] of unsized) {
    const cause = `Vendors count ${currency} forward points differently. How much ${currency} is one point?`;
    log.errors.push({ ...placeOf(quote), cause, option: `--fx-point ${currency}=SIZE` });
  }
  reportLacking(lacking, lines.length > 0, quoting, log);
  const fields = ['spot', ...FORWARDS, 'ici'].filter(
    (field) => field === 'spot' || quotes.some((quote) => quote.field === field),
  );
  const table = tableOf('fx', lines, {
    date: ({ date }) => date,
    currency: ({ currency }) => currency,
    ...Object.fromEntries(
      fields.map((field) => [field, ({ values }: (typeof lines)[number]) => values[field] ?? null]),
    ),
  });
  return { table, rows: lines.map(({ row }) => row), lacksRates: lacking.length > 0 };
}

function reportLacking(
  lacking: readonly Quote[],
  hasOthers: boolean,
  { forwards }: FxMapping,
  log: Log,
): void {
  const [first] = lacking;
  if (!first) return;
  const needs = ({ field }: Quote): string =>
    field !== 'spot' && forwards === 'points'
      ? 'a spot rate to add the points to'
      : 'a rate against USD to cross with';
  if (!hasOthers) {
    const cause = `${first.given} needs ${needs(first)}. Give the file that has it along with this one, or append to a dataset that has it.`;
    log.errors.push({ row: first.row.number, cause });
    return;
  }
  for (const quote of lacking)
    log.leftOut.push({ ...placeOf(quote), cause: `${quote.given} on ${quote.date} lacks ${needs(quote)}.` });
  log.warnings.push({
    ...placeOf(first),
    cause: `Left out ${count(lacking.length, 'quote')}, such as this one, for want of ${needs(first)}.`,
  });
}
