import { listOf } from '../core/format.ts';
import type { InputRow } from '../core/input-rows.ts';
import type { EventKind } from '../schema/tables/market-tables.ts';
import type { CorporateEvent } from './events.ts';
import type { SecurityList } from './security-list.ts';

/** The columns that each kind needs; "a|b" is either. With a given factor, only those that change the shares. */
const NEEDS: Readonly<Record<EventKind, readonly string[]>> = {
  split: ['new_shares'],
  consolidation: ['new_shares'],
  stock_dividend: ['new_shares'],
  rights: ['new_shares', 'price'],
  market_rights: ['new_shares', 'price', 'other_id'],
  rights_other: ['new_shares', 'price', 'other_id'],
  special_dividend: ['cash'],
  capital_repayment: ['cash'],
  installment: ['cash'],
  spin_off: ['new_shares', 'other_id|price'],
  distribution: ['new_shares', 'other_id|price'],
  buyback: ['new_shares', 'price|cash|other_id'],
  tender: ['new_shares', 'price|cash|other_id'],
  redemption: ['new_shares', 'price|cash|other_id'],
  merger: ['cash|price|other_id'],
  delisting: [],
  deletion: [],
  addition: [],
};

const TAKE_SHARES_BACK: readonly EventKind[] = ['buyback', 'tender', 'redemption'];
const RESCALE_SHARES: readonly EventKind[] = ['split', 'consolidation'];

export const kindName = (kind: string): string =>
  !kind.includes('_') ? kind : kind.replace('spin_off', 'spin-off').replaceAll('_', ' ');

export function readEvent(row: InputRow, securityList: SecurityList): CorporateEvent {
  const kind = row.text('kind') as EventKind;
  const position = securityList.positionNamedIn(row);
  const givenPaf = row.number('paf');
  const isGiven = (name: string): boolean => row.text(name) !== null;
  const lacking = NEEDS[kind].find((need) => givenPaf === null && !need.split('|').some(isGiven));
  if (lacking)
    row.refuse(
      lacking.split('|')[0]!,
      `An event of the kind ${kind} needs ${listOf(lacking.split('|'), 3, 'or')}.`,
    );

  // With a factor and no terms, a split's or stock dividend's shares can only have changed by that factor.
  const implied =
    givenPaf === null
      ? 0
      : RESCALE_SHARES.includes(kind)
        ? givenPaf
        : kind === 'stock_dividend'
          ? givenPaf - 1
          : Number(TAKE_SHARES_BACK.includes(kind));
  const newShares = row.number('new_shares');
  const ratio = newShares === null ? implied : newShares / (row.number('old_shares') ?? 1);
  if (ratio === 0 && RESCALE_SHARES.includes(kind))
    row.refuse('new_shares', `A ${kind} cannot leave no shares.`);
  if (TAKE_SHARES_BACK.includes(kind) && newShares !== null && !(ratio > 0 && ratio < 1)) {
    row.refuse(
      'new_shares',
      `In a ${kind}, new_shares is how many of old_shares remain: more than none and fewer than all.`,
    );
  }
  if (kind === 'merger' && givenPaf === null && ratio === 0 && !row.number('cash') && !row.number('price')) {
    row.refuse('new_shares', 'A merger needs cash, or new_shares of other_id.');
  }

  const otherId = row.text('other_id');
  const isPricedElsewhere = row.number('price') !== null && (kind === 'spin_off' || kind === 'distribution');
  const needsOther =
    kind === 'merger'
      ? ratio > 0
      : !isPricedElsewhere && kind !== 'spin_off' && kind !== 'rights' && kind !== 'stock_dividend';
  const other = otherId === null ? -1 : securityList.otherPosition(otherId, position);
  if (otherId !== null && other < 0 && needsOther && givenPaf === null)
    row.refuse('other_id', `"${otherId}" is in neither the securities nor the prices.`);
  if (other === position) row.refuse('other_id', 'The other security cannot be the security itself.');
  if (kind === 'merger' && ratio > 0 && otherId === null)
    row.refuse('other_id', 'A merger for shares needs other_id.');

  return {
    kind,
    position,
    ratio,
    other,
    givenPaf,
    index: row.index,
    exDay: row.day('ex_date')!,
    price: row.number('price'),
    cash: row.number('cash') ?? 0,
    otherShares: row.number('other_shares') ?? 1,
    taxablePar:
      kind === 'stock_dividend' ? (row.number('taxable_part') ?? 0) * (row.number('par_value') ?? 0) : 0,
    detached: kind === 'spin_off' && otherId !== null ? securityList.detachedPosition(position) : -1,
  };
}
