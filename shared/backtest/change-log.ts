import { toIso } from '../core/calendar/day.ts';
import { figure } from '../core/format.ts';
import { inputRows } from '../core/input-rows.ts';
import { type Table, tabulate } from '../core/table.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import type { CorporateEvent, Terms } from '../market/events.ts';
import { kindName } from '../market/read-events.ts';
import { type Review, REVIEW_KINDS, type Upkeep } from '../review/trace.ts';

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
  private readonly parents = new Map<string, string>();
  /** As they stood at the last close, by slot. */
  private held: Float64Array = new Float64Array();
  private float: Float64Array = new Float64Array();
  private detached: readonly CorporateEvent[] = [];

  constructor(upkeep: Upkeep) {
    this.upkeep = upkeep;
  }

  spunOffFrom(id: string): string {
    return this.parents.get(id) ?? '';
  }

  note({ market, quotes }: Ledger, slot: number, change: string, reason: string): void {
    const { id, name } = market.securities[slot]!;
    this.entries.push({ date: toIso(quotes.day), id, name, change, source: 'Between reviews', reason });
  }

  noteReview({ changes, date = '', kind }: Review): void {
    for (const row of inputRows('changes', changes)) {
      const [id, change, reason] = [row.text('security_id')!, row.text('change')!, row.text('reason')!];
      this.entries.push({ date, id, name: row.text('name'), change, source: REVIEW_KINDS[kind], reason });
    }
  }

  /** Call after every close of the index, so that the next day's changes can be told from it. */
  remember({ positions }: Ledger): void {
    if (this.held.length === 0) this.held = positions.held.slice();
    else this.held.set(positions.held);
  }

  /** Call at the close, once the day's events have acted. */
  noteEvents(ledger: Ledger): void {
    const { adjustments, positions, quotes } = ledger;
    const isRunning = this.held.length > 0;
    if (!isRunning) this.float = positions.shares.map((shares, slot) => shares * positions.inclusion[slot]!);
    for (const { slot, events, each } of isRunning ? adjustments.values() : []) {
      events.forEach((event, i) => {
        if (this.held[slot]! > 0) this.noteEvent(ledger, event, each[i]!);
        else if (event.kind === 'addition')
          this.note(ledger, slot, 'Not added', 'New to the parent, so it waits for a review');
        this.float[slot]! *= each[i]!.closingShares;
      });
    }
    for (const slot of isRunning
      ? new Set([...quotes.given.shares.keys(), ...quotes.given.inclusion_factor.keys()])
      : []) {
      const [before, after] = [this.float[slot]!, positions.shares[slot]! * positions.inclusion[slot]!];
      this.float[slot] = after;
      if (after === 0 && before > 0 && this.held[slot]! > 0)
        this.note(ledger, slot, 'Deletion', 'Its float in the parent fell to 0');
      else if (this.held[slot]! > 0 && before > 0 && Math.abs(after / before - 1) > 1e-9)
        this.noteShares(ledger, slot, 'A change of shares or inclusion factor', after / before, 1);
    }
    for (const { detached, other } of this.detached) {
      if (positions.held[detached] === 0 && positions.held[other]! > 0)
        this.note(ledger, other, 'Addition', 'The spin-off trades, and replaces its detached line');
    }
    this.detached = ledger.detachedSpinOffs.filter(({ detached }) => positions.held[detached]! > 0);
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

  private noteEvent(
    ledger: Ledger,
    { kind, slot, other, detached, ratio }: CorporateEvent,
    terms: Terms,
  ): void {
    const { securities } = ledger.market;
    const { held } = ledger.positions;
    const id = securities[slot]!.id;
    if (kind === 'spin_off' && other >= 0) {
      this.parents.set(securities[other]!.id, id);
      const line = held[detached]! > 0 ? detached : other;
      if (held[line]! > 0) this.note(ledger, line, 'Addition', `Spun off from ${id}`);
      else this.note(ledger, other, 'Not added', `Spun off from ${id}, but not into the parent`);
    } else if (kind === 'merger') {
      const isForShares = other >= 0 && ratio > 0;
      const buyer = isForShares
        ? `by ${securities[other]!.id}, ${held[other]! > 0 ? 'which gains its shares' : 'which is not a constituent and is not added'}`
        : 'for cash';
      this.note(ledger, slot, 'Deletion', `Acquired ${buyer}`);
    } else if (kind === 'delisting' || kind === 'deletion') {
      this.note(ledger, slot, 'Deletion', kind === 'delisting' ? 'Delisted' : 'Deleted from the parent');
    } else if (terms.closingShares !== 1) {
      this.noteShares(ledger, slot, `A ${kindName(kind)} event`, terms.closingShares, terms.offsetShares);
    }
  }

  private noteShares(ledger: Ledger, slot: number, cause: string, inParent: number, ifOffset: number): void {
    const isOffset = this.upkeep.shares === 'offset' && Math.abs(ifOffset / inParent - 1) > 1e-12;
    const offset = isOffset ? `, and the variable weighting factor by ${figure(ifOffset / inParent, 6)}` : '';
    this.note(
      ledger,
      slot,
      isOffset ? 'Offset' : 'Shares',
      `${cause} multiplies its shares by ${figure(inParent, 6)}${offset}`,
    );
  }
}
