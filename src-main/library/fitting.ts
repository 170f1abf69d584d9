/** How a script says that its tables fit together, and gives a fund's history in place of most of them. */
import { basename, resolve } from 'node:path';
import { contentHash } from '../../db/content-hash.ts';
import { validate } from '../../shared/core/validate.ts';
import { describeFund } from '../../shared/market/fund-history/describe.ts';
import { fundOf } from '../../shared/market/fund-history/fund.ts';
import { fundDatasets, listActions } from '../../shared/market/fund-history/fund-history.ts';
import type { Ruling } from '../../shared/market/matching/decision.ts';
import { joinChoices } from '../../shared/market/matching/record.ts';
import type { LoadedInput } from '../../shared/runs/calculate.ts';
import type { Role } from '../../shared/runs/calculator.ts';
import { joinInputs } from '../../shared/runs/joining/join-inputs.ts';
import { readCrosswalk } from '../services/crosswalk.ts';
import { readHoldingsFiles } from '../services/fund-history.ts';
import { withFiles } from '../services/input-files.ts';

/** Says that two identifiers are one security. A `matched_id` of null says that the security has no partner. */
export interface CrosswalkRow {
  readonly security_id: string;
  readonly matched_id: string | null;
}

/** The choices about how tables fit together, which every job on securities takes. */
export interface FittingOptions {
  /** Settles matches: the path of a crosswalk file, or its rows. */
  readonly crosswalk?: string | readonly CrosswalkRow[];
  /** Leaves out the securities that have no price, which are otherwise refused. */
  readonly leaveOutUnpriced?: boolean;
  /** Says what the closes are adjusted for, so that the traded closes are restored from the events and dividends. */
  readonly adjustedCloses?: 'splits' | 'splits-and-dividends';
  /** Where no issuers are given, groups securities by their codes and names. */
  readonly suggestedIssuers?: boolean;
}

/** A folder or zip of a fund's dated holdings files. */
export interface FundHistory {
  readonly path: string;
  /** Moves each file's date by so many weekdays. It is −1 if a file holds the close of the day before. */
  readonly dateShift?: number;
  /** The suspected spin-offs to apply, each as `ID` or `ID@DATE`, or else `all`. */
  readonly confirm?: readonly string[];
  /** The splits not to apply, in the same form. */
  readonly reject?: readonly string[];
}

export async function rulingsOf(crosswalk: FittingOptions['crosswalk'] = []): Promise<Ruling[]> {
  if (typeof crosswalk === 'string') return readCrosswalk({ path: crosswalk, name: crosswalk });
  return crosswalk.map(({ security_id, matched_id }) => ({
    id: security_id,
    otherId: matched_id ?? '',
    isAccepted: Boolean(matched_id),
  }));
}

export async function fitTogether(
  roles: readonly Role[],
  inputs: readonly LoadedInput[],
  options: FittingOptions,
): Promise<LoadedInput[]> {
  const rulings = await rulingsOf(options.crosswalk);
  const choices = validate(joinChoices, {
    leavesOutUnpriced: options.leaveOutUnpriced,
    adjustedFor: options.adjustedCloses,
    usesSuggestedIssuers: options.suggestedIssuers,
  });
  return joinInputs(roles, inputs, { choices, rulingsFor: () => rulings });
}

/** The history's tables for these roles, which are those that were given no table of their own. */
export async function readFundInputs(
  source: string | FundHistory,
  roles: readonly Role[],
): Promise<{ inputs: LoadedInput[]; warnings: string[] }> {
  const {
    path,
    dateShift = 0,
    confirm = [],
    reject = [],
  }: FundHistory = typeof source === 'string' ? { path: source } : source;
  const fund = fundOf(await withFiles([path], (files) => readHoldingsFiles(files, {})), dateShift);
  const actions = listActions(fund, { confirmed: confirm, rejected: reject });
  const name = basename(resolve(path));
  // The history's prices carry its shares, so its weights are not needed.
  const inputs = roles
    .filter(({ kind }) => kind !== 'holdings')
    .flatMap((role) =>
      fundDatasets(fund, actions, [role.kind]).map(({ table, prices, asOf }) => ({
        table,
        prices,
        record: {
          role: role.name,
          versionId: null,
          name,
          versionNumber: null,
          asOf,
          hash: contentHash(table, prices),
        },
      })),
    );
  return {
    inputs,
    warnings: describeFund(fund, actions),
  };
}
