import { toIso } from '../core/calendar/day.ts';
import { figure } from '../core/format.ts';
import { inputRows } from '../core/input-rows.ts';
import type { Position } from '../core/position.ts';
import { type Table, tabulate } from '../core/table.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import type { CorporateEvent, Terms } from '../market/events.ts';
import { kindName } from '../market/read-events.ts';
import type { Review, Upkeep } from '../review/trace.ts';

interface Entry {
  readonly date: string;
  readonly id: string;
  readonly name: string | null;
  readonly change: string;
  readonly source: string;
  readonly reason: string;
}

/** Every change of an index, and every change of the parent that it passed over, with the reason. */
export class ChangeLog {
  private readonly entries: Entry[] = [];
  private readonly upkeep: Upkeep;
  /** As they stood at the last close, by position. */
  private held: Float64Array = new Float64Array();
  private float: Float64Array = new Float64Array();
  private detached: readonly CorporateEvent[] = [];

  constructor(upkeep: Upkeep) {
    this.upkeep = upkeep;
  }

  note({ market, quotes }: Ledger, position: Position, change: string, reason: string): void {
    const { id, name } = market.securities[position]!;
    this.entries.push({ date: toIso(quotes.day), id, name, change, source: 'Between reviews', reason });
  }

  noteReview({ changes, date = '' }: Review, source: string): void {
    for (const row of inputRows('changes', changes)) {
      const [id, change, reason] = [row.text('security_id')!, row.text('change')!, row.text('reason')!];
      this.entries.push({ date, id, name: row.text('name'), change, source, reason });
    }
  }

  /** Call after every close of the index, so that the next day's changes can be told from it. */
  remember({ portfolio }: Ledger): void {
    if (this.held.length === 0) this.held = portfolio.held.slice();
    else this.held.set(portfolio.held);
  }

  /** Call at the close, once the day's events have acted. */
  noteEvents(ledger: Ledger): void {
    const { portfolio } = ledger;
    if (this.held.length > 0) {
      this.noteAdjustments(ledger);
      this.noteFloatChanges(ledger);
    } else this.float = portfolio.shares.map((shares, position) => shares * portfolio.inclusion[position]!);
    for (const { detached, other } of this.detached) {
      if (portfolio.held[detached] === 0 && portfolio.held[other]! > 0)
        this.note(ledger, other, 'Addition', 'The spin-off trades, and replaces its detached line');
    }
    this.detached = ledger.detachedSpinOffs.filter(({ detached }) => portfolio.held[detached]! > 0);
  }

  toTable(): Table {
    return tabulate(this.entries, [
      ['date', 'At the close of', 'date', ({ date }) => date],
      ['security_id', 'Security', 'text', ({ id }) => id],
      ['name', 'Name', 'text', ({ name }) => name],
      ['change', 'Change', 'text', ({ change }) => change],
      ['source', 'When', 'text', ({ source }) => source],
      ['reason', 'Reason', 'text', ({ reason }) => reason],
    ]);
  }

  private noteAdjustments(ledger: Ledger): void {
    for (const { position, events, each } of ledger.adjustments.values()) {
      events.forEach((event, i) => {
        if (this.held[position]! > 0) this.noteEvent(ledger, event, each[i]!);
        else if (event.kind === 'addition')
          this.note(ledger, position, 'Not added', 'New to the parent, so it waits for a review');
        this.float[position]! *= each[i]!.closingShares;
      });
    }
  }

  /** Those that the day's price rows give. */
  private noteFloatChanges(ledger: Ledger): void {
    const { portfolio, quotes } = ledger;
    for (const position of new Set([
      ...quotes.given.shares.keys(),
      ...quotes.given.inclusion_factor.keys(),
    ])) {
      const [before, after] = [
        this.float[position]!,
        portfolio.shares[position]! * portfolio.inclusion[position]!,
      ];
      this.float[position] = after;
      if (this.held[position] === 0 || before === 0 || Math.abs(after / before - 1) <= 1e-9) continue;
      if (after === 0) this.note(ledger, position, 'Deletion', 'Its float in the parent fell to 0');
      else this.noteShares(ledger, position, 'A change of shares or inclusion factor', after / before, 1);
    }
  }

  private noteEvent(
    ledger: Ledger,
    { kind, position, other, detached, ratio }: CorporateEvent,
    terms: Terms,
  ): void {
    const { securities } = ledger.market;
    const { held } = ledger.portfolio;
    const id = securities[position]!.id;
    if (kind === 'spin_off' && other >= 0) {
      const line = held[detached]! > 0 ? detached : other;
      if (held[line]! > 0) this.note(ledger, line, 'Addition', `Spun off from ${id}`);
      else this.note(ledger, other, 'Not added', `Spun off from ${id}, but not into the parent`);
    } else if (kind === 'merger') {
      const isForShares = other >= 0 && ratio > 0;
      const buyer = isForShares
        ? `by ${securities[other]!.id}, ${held[other]! > 0 ? 'which gains its shares' : 'which is not a constituent and is not added'}`
        : 'for cash';
      this.note(ledger, position, 'Deletion', `Acquired ${buyer}`);
    } else if (kind === 'delisting' || kind === 'deletion') {
      this.note(ledger, position, 'Deletion', kind === 'delisting' ? 'Delisted' : 'Deleted from the parent');
    } else if (terms.closingShares !== 1) {
      this.noteShares(ledger, position, `A ${kindName(kind)} event`, terms.closingShares, terms.offsetShares);
    }
  }

  private noteShares(
    ledger: Ledger,
    position: Position,
    cause: string,
    inParent: number,
    ifOffset: number,
  ): void {
    const isOffset = this.upkeep.shares === 'offset' && Math.abs(ifOffset / inParent - 1) > 1e-12;
    const offset = isOffset ? `, and the variable weighting factor by ${figure(ifOffset / inParent, 6)}` : '';
    this.note(
      ledger,
      position,
      isOffset ? 'Offset' : 'Shares',
      `${cause} multiplies its shares by ${figure(inParent, 6)}${offset}`,
    );
  }
}
