import { type Day, toIso } from '../../core/calendar/day.ts';
import { count, figure, percent } from '../../core/format.ts';
import type { Position } from '../../core/position.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import { type Table, tabulate } from '../../core/table.ts';
import type { Ledger } from '../ledger/ledger.ts';
import type { CurrencyValues } from './currency-values.ts';

const CHECKS = {
  price: { label: 'Stale price', one: 'stale price', many: 'stale prices' },
  jump: { label: 'Jump with no event', one: 'jump with no event', many: 'jumps with no event' },
  rate: { label: 'Carried rate', one: 'gap in exchange rates', many: 'gaps in exchange rates' },
} as const;

interface Jump {
  readonly check: 'jump';
  readonly from: number;
  readonly to: number;
}

/** A price or rate that is carried. The gap grows for as long as it is. */
interface Gap {
  readonly check: 'price' | 'rate';
  readonly since: Day;
  until: Day;
}

interface Finding {
  readonly day: Day;
  readonly subject: string;
  readonly found: Jump | Gap;
}

/** A list longer than this is no longer read. The counts still cover everything. */
const MOST_LISTED = 20_000;

function detailOf(found: Jump | Gap): string {
  if (found.check !== 'jump')
    return `The ${found.check} of ${toIso(found.since)} is carried until ${toIso(found.until)}`;
  return `From ${figure(found.from, 7)} to ${figure(found.to, 7)}, a move of ${percent(found.to / found.from - 1, 1)}`;
}

/** The first position from a given one on whose price has moved by more than that share, or the number of positions. */
function nextMove(share: number, before: Float64Array, after: Float64Array, from: Position): Position {
  const { length } = after;
  let position = from;
  while (position < length && !(Math.abs(after[position]! - before[position]!) > share * before[position]!))
    position++;
  return position;
}

/** The search is a function of its own, since V8 runs a loop that allocates nothing at twice the speed. */
function movedBeyond(share: number, before: Float64Array, after: Float64Array): Position[] {
  const positions: Position[] = [];
  for (
    let at = nextMove(share, before, after, 0);
    at < after.length;
    at = nextMove(share, before, after, at + 1)
  )
    positions.push(at);
  return positions;
}

/** Watches the constituents' data for what is legal but suspicious. */
export class DataCheck {
  private readonly ledger: Ledger;
  private readonly findings: Finding[] = [];
  private readonly counts = new Map<keyof typeof CHECKS, number>();
  /** The latest gap of each security and of each currency. */
  private readonly gaps = { price: new Map<string, Gap>(), rate: new Map<string, Gap>() };

  constructor(ledger: Ledger) {
    this.ledger = ledger;
  }

  /** Call once a day, while it is open. */
  look(heldCurrencies: readonly CurrencyValues[]): void {
    const { quotes, market } = this.ledger;
    for (const position of this.suspects()) {
      const tradedAt = quotes.tradedAt[position]!;
      if (quotes.t - tradedAt < market.settings.checks.stale_days) this.noteJump(position);
      else if (tradedAt >= 0) this.noteGap('price', market.securities[position]!.id, market.days[tradedAt]!);
    }
    for (const held of heldCurrencies) {
      const { currency, quotedOn } = quotes.currencies[held.currency]!;
      if (quotedOn[quotes.t] !== quotes.day)
        this.noteGap('rate', mainUnit(currency).currency, quotedOn[quotes.t]!);
    }
  }

  get warnings(): string[] {
    const found = [...this.counts].map(([check, n]) => count(n, CHECKS[check].one, CHECKS[check].many));
    return found.length > 0 ? [`The data check found: ${found.join(', ')}.`] : [];
  }

  toTable(): Table {
    return tabulate(this.findings, [
      ['date', 'Date', 'date', ({ day }) => toIso(day)],
      ['check', 'Check', 'text', ({ found }) => CHECKS[found.check].label],
      ['subject', 'Security or currency', 'text', ({ subject }) => subject],
      ['detail', 'Detail', 'text', ({ found }) => detailOf(found)],
    ]);
  }

  /** The constituents that have not traded for long, or have moved far. */
  private suspects(): Position[] {
    const { quotes, portfolio, market } = this.ledger;
    const { jump, stale_days } = market.settings.checks;
    const stale = quotes.gaps.filter((position) => quotes.tradedAt[position]! <= quotes.t - stale_days);
    const moved = movedBeyond(jump, quotes.previous, quotes.price);
    return [...stale, ...moved]
      .filter((position) => portfolio.held[position]! > 0)
      .sort((a, b) => a - b)
      .filter((position, i, all) => position !== all[i - 1]);
  }

  private noteJump(position: Position): void {
    const { quotes, market, paf, income } = this.ledger;
    const [from, to] = [quotes.cum(position), quotes.price[position]!];
    if (paf[position] !== 1 || income.has(position) || !(from > 0)) return;
    if (Math.abs(to / from - 1) > market.settings.checks.jump)
      this.note(market.securities[position]!.id, { check: 'jump', from, to });
  }

  private noteGap(check: Gap['check'], subject: string, since: Day): void {
    const until = this.ledger.quotes.day;
    const latest = this.gaps[check].get(subject);
    if (latest?.since === since) {
      latest.until = until;
      return;
    }
    const gap = { check, since, until };
    this.gaps[check].set(subject, gap);
    this.note(subject, gap);
  }

  private note(subject: string, found: Jump | Gap): void {
    this.counts.set(found.check, (this.counts.get(found.check) ?? 0) + 1);
    if (this.findings.length < MOST_LISTED)
      this.findings.push({ day: this.ledger.quotes.day, subject, found });
  }
}
