import { toIso } from '../../core/calendar/day.ts';
import { listOf } from '../../core/format.ts';
import { type Cell, column, type Table } from '../../core/table.ts';
import { kindName } from '../../market/read-events.ts';
import type { Ledger } from '../ledger/ledger.ts';
import type { Payout } from '../ledger/payout.ts';

const TREATMENTS: Readonly<Record<Payout['treatment'], string>> = {
  reinvested: 'Reinvested',
  factor: 'Price adjustment factor',
  'too late': 'Not reinvested: known too late',
  'status changed': 'Not reinvested: joined or left since the ex-date',
};

const COLUMNS = [
  ['date', 'Date', 'date'],
  ['security_id', 'Security', 'text'],
  ['kind', 'Kind', 'text'],
  ['ex_date', 'Ex-date', 'date'],
  ['currency', 'Unit', 'text'],
  ['amount', 'Amount', 'number'],
  ['tax_rate', 'Tax rate', 'rate'],
  ['gross', 'Reinvested, gross', 'number'],
  ['net', 'Reinvested, net', 'number'],
  ['points', 'Gross points', 'points'],
  ['in_yield', 'In the yield', 'boolean'],
  ['treatment', 'Treatment', 'text'],
] as const;

/** A record of the dividends that touched the index. They are tens of thousands, so each goes straight into the columns. */
export class DividendLog {
  private readonly ledger: Ledger;
  private readonly cells: Readonly<Record<(typeof COLUMNS)[number][0], Cell[]>> = {
    date: [],
    security_id: [],
    kind: [],
    ex_date: [],
    currency: [],
    amount: [],
    tax_rate: [],
    gross: [],
    net: [],
    points: [],
    in_yield: [],
    treatment: [],
  };

  /** The securities with a dividend that has no tax rate, and those with one that became known too late. */
  private readonly untaxed = new Set<string>();
  private readonly tooLate = new Set<string>();

  constructor(ledger: Ledger) {
    this.ledger = ledger;
  }

  /** Call once a day, while it is open. An empty index's divisor is NaN. */
  note(divisor: number): void {
    const { portfolio, payouts } = this.ledger;
    for (const payout of payouts)
      if (portfolio.held[payout.dividend.position]! > 0 || payout.treatment === 'status changed')
        this.add(payout, divisor);
  }

  get warnings(): string[] {
    const [untaxed, tooLate] = [[...this.untaxed], [...this.tooLate]];
    return [
      untaxed.length > 0 &&
        `No withholding rate is known for ${listOf(untaxed)}. Give the country of incorporation, the dividend's withholding_rate, or a rate in dividends.tax_rates.`,
      tooLate.length > 0 &&
        `A dividend of ${listOf(tooLate)} became known after the months allowed for a correction, and was not reinvested.`,
    ].filter((warning) => warning !== false);
  }

  toTable(): Table {
    return COLUMNS.map(([name, label, format]) => column(name, label, format, this.cells[name]));
  }

  private add({ dividend, day, amount, treatment, shares, gross, net }: Payout, divisor: number): void {
    const { market, quotes } = this.ledger;
    const { position, kind, exDay, dueDay, taxRate, isInYield, note } = dividend;
    const { id, currency } = market.securities[position]!;
    if (Number.isNaN(net)) this.untaxed.add(id);
    if (treatment === 'too late') this.tooLate.add(id);

    const { cells } = this;
    const postponed = day > market.calendar.onOrAfter(dueDay) ? '. Postponed' : '';
    cells.date.push(toIso(day));
    cells.security_id.push(id);
    cells.kind.push(kindName(kind));
    cells.ex_date.push(toIso(exDay));
    cells.currency.push(currency);
    cells.amount.push(amount + 0);
    cells.tax_rate.push(taxRate);
    cells.gross.push(gross + 0);
    cells.net.push(Number.isFinite(net) ? net + 0 : null);
    cells.points.push(divisor ? (shares * gross) / quotes.rateOf(position) / divisor + 0 : 0);
    cells.in_yield.push(isInYield);
    cells.treatment.push(TREATMENTS[treatment] + (note && `. ${note}`) + postponed);
  }
}
