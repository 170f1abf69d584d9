import { type Day, toIso } from '../../core/calendar/day.ts';
import { count, figure, percent } from '../../core/format.ts';
import type { Position } from '../../core/position.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import { type Table, tabulate } from '../../core/table.ts';
import type { Ledger } from '../ledger/ledger.ts';

interface Finding {
  readonly check: 'Stale price' | 'Jump with no event' | 'Carried rate';
  readonly day: Day;
  readonly subject: string;
  detail: string;
}

/** A list longer than this is no longer read. The counts still cover everything. */
const MOST_LISTED = 20_000;

/** The positions that have moved by more than `jump`, or have not traded after the index `staleAt`. */
function suspects(
  price: Float64Array,
  previous: Float64Array,
  jump: number,
  tradedAt: Int32Array,
  staleAt: number,
): number[] {
  const positions: number[] = [];
  for (let position = 0; position < price.length; position++) {
    const before = previous[position]!;
    if (tradedAt[position]! <= staleAt || Math.abs(price[position]! - before) > jump * before)
      positions.push(position);
  }
  return positions;
}

/** Watches the constituents' data for what is legal but suspicious. */
export class DataCheck {
  private readonly ledger: Ledger;
  private readonly findings: Finding[] = [];
  private readonly counts = new Map<Finding['check'], number>();
  /** The findings whose gap may still be growing, by subject. */
  private readonly open = new Map<string, Finding>();

  constructor(ledger: Ledger) {
    this.ledger = ledger;
  }

  /** Call once a day, while it is open. */
  look(): void {
    const { quotes, portfolio, paf, market } = this.ledger;
    const { t, price, previous, tradedAt, currencyOf } = quotes;
    const { held } = portfolio;
    const { jump, stale_days } = market.settings.checks;
    for (const position of suspects(price, previous, jump, tradedAt, t - stale_days)) {
      if (held[position] === 0) continue;
      if (t - tradedAt[position]! >= stale_days) this.noteStale(position);
      else if (paf[position] === 1) this.noteJump(position);
    }
    quotes.currencies.forEach(({ currency, quotedOn }, i) => {
      if (
        quotedOn[t] === quotes.day ||
        !currencyOf.some((own, position) => own === i && held[position] !== 0)
      )
        return;
      const detail = `The rate of ${toIso(quotedOn[t]!)} is carried until ${toIso(quotes.day)}`;
      this.note('Carried rate', mainUnit(currency).currency, detail, quotedOn[t]!);
    });
  }

  get warnings(): string[] {
    const names = {
      'Stale price': ['stale price'],
      'Jump with no event': ['jump with no event', 'jumps with no event'],
      'Carried rate': ['gap in exchange rates', 'gaps in exchange rates'],
    } as const;
    const found = [...this.counts].map(([check, n]) =>
      count(n, ...(names[check] as readonly [string, string?])),
    );
    return found.length > 0 ? [`The data check found: ${found.join(', ')}.`] : [];
  }

  toTable(): Table {
    return tabulate(this.findings, [
      ['date', 'Date', 'date', ({ day }) => toIso(day)],
      ['check', 'Check', 'text', ({ check }) => check],
      ['subject', 'Security or currency', 'text', ({ subject }) => subject],
      ['detail', 'Detail', 'text', ({ detail }) => detail],
    ]);
  }

  private noteStale(position: Position): void {
    const { quotes, market } = this.ledger;
    const since = market.days[quotes.tradedAt[position]!];
    if (since === undefined) return;
    this.note(
      'Stale price',
      market.securities[position]!.id,
      `The price of ${toIso(since)} is carried until ${toIso(quotes.day)}`,
      since,
    );
  }

  private noteJump(position: Position): void {
    const { quotes, market, income } = this.ledger;
    const move = quotes.price[position]! / quotes.cum(position) - 1;
    if (income.has(position) || Math.abs(move) <= market.settings.checks.jump) return;
    const detail = `From ${figure(quotes.cum(position), 7)} to ${figure(quotes.price[position]!, 7)}, a move of ${percent(move, 1)}`;
    this.note('Jump with no event', market.securities[position]!.id, detail, quotes.day);
  }

  /** One finding for each subject and start, whose detail follows the gap as it grows. */
  private note(check: Finding['check'], subject: string, detail: string, start: Day): void {
    const key = `${check} ${subject} ${start}`;
    const known = this.open.get(key);
    if (known) {
      known.detail = detail;
      return;
    }
    const finding = { check, subject, detail, day: this.ledger.quotes.day };
    this.open.set(key, finding);
    this.counts.set(check, (this.counts.get(check) ?? 0) + 1);
    if (this.findings.length < MOST_LISTED) this.findings.push(finding);
  }
}
