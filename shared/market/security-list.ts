import { type InputRow, inputRows } from '../core/input-rows.ts';
import type { Position } from '../core/position.ts';
import type { Table } from '../core/table.ts';
import type { Prices, PriceSeries } from './prices.ts';

export interface Security {
  readonly id: string;
  readonly name: string | null;
  /** The row of the table of securities; −1 for one that only an event brings in. */
  readonly index: number;
  /** The book's price currency, which may be a minor unit such as GBX. */
  readonly currency: string;
  readonly shares: number;
  readonly inclusionFactor: number;
  readonly domesticFactor: number | null;
  readonly country: string | null;
  readonly taxCountry: string | null;
  readonly taxClass: string | null;
  readonly sector: string | null;
  readonly industryGroup: string | null;
  readonly listingOf: string | null;
  readonly series: PriceSeries;
}

const noPrices = (id: string): PriceSeries => ({ id, days: new Int32Array(), price: new Float64Array() });

/** Gives each security a position, which is its place in all the arrays of a calculation. */
export class SecurityList {
  readonly securities: Security[];
  private readonly positions: Map<string, number>;
  private readonly prices: Map<string, PriceSeries>;

  constructor(table: Table, prices: Prices) {
    this.prices = new Map(prices.map((series) => [series.id, series]));
    this.securities = inputRows('securities', table).map((row) => {
      const id = row.text('security_id')!;
      const [country, incorporation, listingOf] = [
        row.text('country'),
        row.text('incorporation'),
        row.text('listing_of'),
      ];
      return {
        id,
        listingOf,
        index: row.index,
        name: row.text('name'),
        currency: row.text('currency')!,
        shares: row.number('shares')!,
        // Another listing of a security is not a second constituent, unless its factor says so.
        inclusionFactor: row.number('inclusion_factor') ?? (listingOf === null ? 1 : 0),
        domesticFactor: row.number('domestic_inclusion_factor'),
        country: country ?? incorporation,
        taxCountry: incorporation ?? country,
        taxClass: row.text('tax_class'),
        sector: row.text('sector'),
        industryGroup: row.text('industry_group'),
        series: this.prices.get(id) ?? noPrices(id),
      };
    });
    this.positions = new Map(this.securities.map(({ id }, position) => [id, position]));
  }

  /** The securities that have prices and no position. */
  get strays(): string[] {
    return [...this.prices.keys()].filter((id) => !this.positions.has(id));
  }

  positionOf(id: string): number | undefined {
    return this.positions.get(id);
  }

  positionNamedIn(row: InputRow): number {
    const id = row.text('security_id')!;
    const position = this.positions.get(id) ?? -1;
    return (this.securities[position]?.index ?? -1) >= 0
      ? position
      : row.refuse('security_id', `"${id}" is an unknown security: it is not in the table of securities.`);
  }

  /** An asset that an event hands out needs only prices, which are then taken to be in its parent's currency. */
  otherPosition(id: string, parent: Position): number {
    const series = this.prices.get(id);
    if (!this.positions.has(id) && series) this.positions.set(id, this.addLike(parent, id, series));
    return this.positions.get(id) ?? -1;
  }

  detachedPosition(parent: Position): number {
    const id = `${this.securities[parent]!.id} (detached)`;
    return this.addLike(parent, id, noPrices(id));
  }

  private addLike(parent: Position, id: string, series: PriceSeries): number {
    return (
      this.securities.push({
        ...this.securities[parent]!,
        id,
        series,
        name: null,
        index: -1,
        shares: 0,
        inclusionFactor: 0,
        listingOf: null,
      }) - 1
    );
  }
}
