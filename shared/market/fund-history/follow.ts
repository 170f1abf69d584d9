/** Follows each security from one holdings file to the next, through changes of its ticker, ISIN and name. */
import { range } from '../../core/math/groups.ts';
import { getColumn, type Table } from '../../core/table.ts';
import { statusOf } from '../matching/basis.ts';
import { factValues, identitiesOf, type Identity } from '../matching/identity.ts';
import { matchSecurities } from '../matching/match.ts';
import type { FundSnapshot } from './snapshots.ts';

/** One security's life in the fund. */
export interface Holding {
  /** By snapshot, its row, or −1 where the fund does not hold it. */
  readonly rows: Int32Array;
  /** What it has been called, each from the snapshot `at`. */
  readonly identities: { readonly at: number; readonly identity: Identity }[];
}

export const latestIdentity = ({ identities }: Holding): Identity => identities.at(-1)!.identity;

/** While a fund moves a holding to a new line, it can keep less than this part of it on the old one. */
const REMNANT = 0.02;

/** Rows with equal signatures are one security, and need no matching. Nearly all rows of the next day are such. */
function signaturesOf(table: Table): string[] {
  const facts = (['isin', 'name', 'exchange'] as const).map((fact) => factValues(table, fact));
  return getColumn(table, 'security_id').values.map(
    (id, row) => `${id}|${facts[0]?.[row] ?? ''}|${facts[1]?.[row] ?? ''}|${facts[2]?.[row] ?? ''}`,
  );
}

class Follower {
  readonly holdings: Holding[] = [];
  private readonly snapshots: readonly FundSnapshot[];
  /** Null marks a remnant, which is left out. */
  private readonly bySignature = new Map<string, Holding | null>();

  constructor(snapshots: readonly FundSnapshot[]) {
    this.snapshots = snapshots;
  }

  read(at: number): void {
    const { table, prices } = this.snapshots[at]!;
    const signatures = signaturesOf(table);
    const unknown: number[] = [];
    for (const row of range(signatures.length)) {
      const holding = this.bySignature.get(signatures[row]!);
      if (holding === null || !(prices[row]! > 0 && prices[row]! < Infinity)) continue;
      if (holding?.rows[at] === -1) holding.rows[at] = row;
      else unknown.push(row);
    }
    if (unknown.length === 0) return;

    const newcomers = identitiesOf(table, unknown);
    const known = this.findAmongFormer(newcomers, unknown, at);
    unknown.forEach((row, i) => {
      const holding = known[i] ?? this.addHolding();
      if (holding.rows[at]! >= 0) this.bySignature.set(signatures[holding.rows[at]!]!, null);
      holding.rows[at] = row;
      holding.identities.push({ at, identity: newcomers[i]! });
      this.bySignature.set(signatures[row]!, holding);
    });
  }

  private addHolding(): Holding {
    const holding = { rows: new Int32Array(this.snapshots.length).fill(-1), identities: [] };
    this.holdings.push(holding);
    return holding;
  }

  /** For each newcomer, the holding that it continues, among those that are gone or all but gone. */
  private findAmongFormer(
    newcomers: readonly Identity[],
    rows: readonly number[],
    at: number,
  ): (Holding | undefined)[] {
    const former = this.holdings.filter(
      (holding) => holding.rows[at] === -1 || this.growth(holding, holding.rows[at]!, at).quantity < REMNANT,
    );
    return matchSecurities(newcomers, former.map(latestIdentity)).findings.map((finding, i) => {
      const holding = finding && former[finding.right];
      if (!holding || statusOf(finding.basis) === 'missing') return undefined;
      // A doubt is settled if the fund has about as many shares of the one, at about the price, as it had of the other.
      const { quantity, price } = this.growth(holding, rows[i]!, at);
      const isContinued = Math.abs(quantity - 1) < 0.1 && Math.abs(price - 1) < 0.25;
      return statusOf(finding.basis) === 'matched' || isContinued ? holding : undefined;
    });
  }

  /** A row of this snapshot over the holding in the one before; NaN if it was not held then. */
  private growth({ rows }: Holding, row: number, at: number): { quantity: number; price: number } {
    const [before, now] = [this.snapshots[at - 1]!, this.snapshots[at]!];
    return {
      quantity: now.quantities[row]! / (before.quantities[rows[at - 1]!] ?? NaN),
      price: now.prices[row]! / (before.prices[rows[at - 1]!] ?? NaN),
    };
  }
}

export function followHoldings(snapshots: readonly FundSnapshot[]): Holding[] {
  const follower = new Follower(snapshots);
  for (const at of range(snapshots.length)) follower.read(at);
  return follower.holdings;
}

/** Each takes its latest identifier. Where two have had the same, the one that left first gets a number after it. */
export function identifiersOf(holdings: readonly Holding[]): Map<Holding, string> {
  const lastHeld = new Map(holdings.map((each) => [each, each.rows.findLastIndex((row) => row >= 0)]));
  const used = new Set<string>();
  const ids = new Map<Holding, string>();
  for (const holding of holdings.toSorted((a, b) => lastHeld.get(b)! - lastHeld.get(a)!)) {
    const { id } = latestIdentity(holding);
    let free = id;
    for (let n = 2; used.has(free); n++) free = `${id}.${n}`;
    used.add(free);
    ids.set(holding, free);
  }
  return ids;
}
