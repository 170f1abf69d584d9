/** Cutting and joining the rows of a price series. */
import { PRICE_COLUMNS, type PriceSeries } from './prices.ts';

/** The rows of one series and then those of another, whose days all come later. */
export function appendSeries(earlier: PriceSeries, later: PriceSeries): PriceSeries {
  const [split, rows] = [earlier.days.length, earlier.days.length + later.days.length];
  const days = new Int32Array(rows);
  days.set(earlier.days);
  days.set(later.days, split);
  const columns = PRICE_COLUMNS.filter((name) => earlier[name] ?? later[name]).map((name) => {
    const values = new Float64Array(rows);
    if (!earlier[name] || !later[name]) values.fill(NaN);
    values.set(earlier[name] ?? []);
    values.set(later[name] ?? [], split);
    return [name, values] as const;
  });
  return { id: earlier.id, days, ...Object.fromEntries(columns) } as PriceSeries;
}

/** The rows from one position up to another, as views. */
export function sliceSeries(series: PriceSeries, start: number, end?: number): PriceSeries {
  const names = (['days', ...PRICE_COLUMNS] as const).filter((name) => series[name]);
  return {
    ...series,
    ...Object.fromEntries(names.map((name) => [name, series[name]!.subarray(start, end)])),
  };
}
