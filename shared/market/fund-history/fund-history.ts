/** A folder of a fund's dated holdings as a whole dataset. */
import { z } from 'zod';
import { type IsoDate, toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { figure, listOf } from '../../core/format.ts';
import { findColumn, type Table, tabulate } from '../../core/table.ts';
import type { TableKind } from '../../schema/tables/kinds.ts';
import { type Prices, priceSummary } from '../prices.ts';
import type { FoundAction } from './actions.ts';
import { latestIdentity } from './follow.ts';
import type { Fund } from './fund.ts';
import { eventsTable, pricesOf, securitiesTable } from './market-tables.ts';
import { universesOf, weightsTable } from './universes.ts';

export const MOST_DATE_SHIFT = 10;

const actionKeys = z.array(z.string().max(200)).max(100_000).readonly().default([]);

/** A split is applied unless it is rejected, and a spin-off only if it is confirmed. Each is "ID", "ID@DATE" or "all". */
export const actionChoices = z.object({ confirmed: actionKeys, rejected: actionKeys });

export type ActionChoices = z.output<typeof actionChoices>;

/** A split or suspected spin-off, as it is put to the analyst. */
export interface ListedAction {
  readonly key: string;
  readonly date: IsoDate;
  readonly id: string;
  readonly name: string;
  readonly kind: FoundAction['kind'];
  readonly terms: string;
  readonly evidence: string;
  readonly isApplied: boolean;
}

export interface FundDataset {
  readonly kind: TableKind;
  readonly asOf: IsoDate | null;
  readonly table: Table;
  readonly prices?: Prices;
}

/** In the order of the fund's own list. */
export function listActions(fund: Fund, { confirmed, rejected }: ActionChoices): ListedAction[] {
  const listed = fund.actions.map(({ kind, at, holding, child, oldShares, newShares, evidence }) => {
    const [id, date] = [fund.ids.get(holding)!, toIso(fund.snapshots[at]!.day)];
    const key = `${id}@${date}`;
    // The choice that names it most exactly holds.
    const choice = [key, id, 'all'].find((each) => confirmed.includes(each) || rejected.includes(each));
    return {
      key,
      date,
      id,
      kind,
      evidence,
      name: latestIdentity(holding).label,
      terms: `${figure(newShares, 5)} ${child ? `${fund.ids.get(child)!} ` : ''}for ${oldShares}`,
      isApplied: choice === undefined ? kind === 'split' : !rejected.includes(choice),
    };
  });
  const known = new Set(['all', ...listed.flatMap(({ key, id }) => [key, id])]);
  const stray = [...confirmed, ...rejected].find((each) => !known.has(each));
  if (stray === undefined) return listed;
  const found =
    listOf(
      listed.map(({ key }) => key),
      20,
    ) || 'none';
  throw new InputError(`No split or spin-off was found for "${stray}". Those found are: ${found}.`);
}

export const actionsTable = (actions: readonly ListedAction[]): Table =>
  tabulate(actions, [
    ['date', 'Date', 'date', ({ date }) => date],
    ['security_id', 'Security', 'text', ({ id }) => id],
    ['name', 'Name', 'text', ({ name }) => name],
    ['kind', 'Kind', 'text', ({ kind }) => kind],
    ['terms', 'Terms', 'text', ({ terms }) => terms],
    ['applied', 'Applied', 'boolean', ({ isApplied }) => isApplied],
    ['evidence', 'Evidence', 'text', ({ evidence }) => evidence],
  ]);

/** Each change of a ticker or an ISIN through which a security was followed. */
export function renamingsTable({ holdings, ids, snapshots }: Fund): Table {
  const changes = holdings.flatMap((holding) =>
    holding.identities
      .slice(1)
      .map(({ at, identity: now }, i) => ({ at, holding, now, was: holding.identities[i]!.identity }))
      .filter(({ was, now }) => was.id !== now.id || was.codes.isin !== now.codes.isin),
  );
  return tabulate(
    changes.sort((a, b) => a.at - b.at),
    [
      ['date', 'Date', 'date', ({ at }) => toIso(snapshots[at]!.day)],
      ['security_id', 'Security', 'text', ({ holding }) => ids.get(holding)!],
      ['old_id', 'Was', 'text', ({ was }) => was.id],
      ['new_id', 'Became', 'text', ({ now }) => now.id],
      ['old_name', 'Old name', 'text', ({ was }) => was.label],
      ['new_name', 'New name', 'text', ({ now }) => now.label],
      ['old_isin', 'Old ISIN', 'text', ({ was }) => was.codes.isin || null],
      ['new_isin', 'New ISIN', 'text', ({ now }) => now.codes.isin || null],
    ],
  );
}

const FUND_KINDS = ['universe', 'securities', 'prices', 'fx', 'events', 'holdings'] as const;

function datasetsOfKind(fund: Fund, actions: readonly ListedAction[], kind: TableKind): FundDataset[] {
  const undated = (table: Table | undefined): FundDataset[] => (table ? [{ kind, table, asOf: null }] : []);
  switch (kind) {
    case 'universe': {
      const hasCountries = fund.snapshots.every(({ table }) => findColumn(table, 'country'));
      return hasCountries ? universesOf(fund).map((each) => ({ ...each, kind })) : [];
    }
    case 'prices': {
      const prices = pricesOf(fund);
      return [{ kind, prices, table: priceSummary(prices), asOf: null }];
    }
    case 'securities':
      return undated(securitiesTable(fund));
    case 'fx':
      return undated(fund.fx);
    case 'events':
      return undated(
        eventsTable(
          fund,
          fund.actions.filter((_, i) => actions[i]!.isApplied),
        ),
      );
    case 'holdings':
      return undated(weightsTable(fund));
    default:
      return [];
  }
}

/** The universes come oldest first. A kind that the files cannot give is left out. */
export const fundDatasets = (
  fund: Fund,
  actions: readonly ListedAction[],
  kinds: readonly TableKind[] = FUND_KINDS,
): FundDataset[] => kinds.flatMap((kind) => datasetsOfKind(fund, actions, kind));
