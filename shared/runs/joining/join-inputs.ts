/** The stage between import and calculation, which makes a run's tables fit together and records how. */
import { listOf, securities as securityCount } from '../../core/format.ts';
import { groupBy } from '../../core/math/groups.ts';
import { doubtMarket } from '../../market/doubts/doubts.ts';
import { isFundHoldings } from '../../market/fund-history/as-securities.ts';
import { ONLY_PRICE_LEVELS } from '../../market/fund-history/describe.ts';
import { isFromFundHistory } from '../../market/fund-history/market-tables.ts';
import type { Ruling } from '../../market/matching/decision.ts';
import { factValues, isColumnOf, NAMING_FACTS } from '../../market/matching/identity.ts';
import type { Edits, JoinChoices, JoinRecord, MatchRecord } from '../../market/matching/record.ts';
import type { Role } from '../calculator.ts';
import type { LoadedInput } from '../loaded-input.ts';
import { fitInputs, marketOf } from './fit-inputs.ts';
import { suggestedIssuers } from './issuers.ts';
import { matchMembers, type Member, membersOf } from './match-inputs.ts';
import { describeLowCoverage, weakestJoins } from './report.ts';
import { findUnpriced } from './unpriced.ts';

export interface JoinOptions {
  readonly choices?: JoinChoices | undefined;
  /** The analyst's decisions that bear on one input. */
  readonly rulingsFor?: (role: string) => readonly Ruling[];
}

/** Fundamentals never rename a security: what the universe says of its name and its codes stands. */
function renamingColumns({ role, input }: Member, members: readonly Member[]): string[] {
  const universe = members.find((each) => each.role.kind === 'universe')?.input.table;
  if (role.kind !== 'fundamentals' || !universe) return [];
  const stated = NAMING_FACTS.filter((fact) => factValues(universe, fact)?.some((value) => value !== null));
  return input.table.map(({ name }) => name).filter((name) => stated.some((fact) => isColumnOf(fact, name)));
}

/** A download of dividends or splits covers more than one fund holds. Beside a table of one's own, a stray is a mistake. */
function straysOf({ role, join }: Member, members: readonly Member[]): string[] {
  const isBesideFund = members.some(
    (each) => each.role.kind === 'securities' && isFundHoldings(each.input.table),
  );
  return isBesideFund && (role.kind === 'dividends' || role.kind === 'events') ? join.missing : [];
}

function describeStrays(members: readonly Member[]): string[] {
  return members.flatMap((member) => {
    const strays = straysOf(member, members);
    const what = `the rows of ${securityCount(strays.length)} that the fund does not hold went unused`;
    return strays.length > 0 ? [`${member.role.label}: ${what}: ${listOf(strays)}.`] : [];
  });
}

/** A backtest joins each of its dated tables, and the one that fits worst speaks for the rest. */
function weakestByRole(joins: readonly JoinRecord[], inputs: readonly LoadedInput[]): JoinRecord[] {
  const rolesOf = ({ left, right }: JoinRecord): string =>
    `${inputs[left]!.record.role} ${inputs[right]!.record.role}`;
  return [...groupBy(joins, rolesOf).values()].map((alike) => weakestJoins(alike)[0]!);
}

const stamped = (inputs: readonly LoadedInput[], matching: MatchRecord | null): LoadedInput[] =>
  inputs.map((input) => ({ ...input, matching }));

/** The inputs with one identifier for one security. Each carries the record, which the run then keeps. */
export function joinInputs(
  roles: readonly Role[],
  given: readonly LoadedInput[],
  { choices = {}, rulingsFor = (): Ruling[] => [] }: JoinOptions = {},
): LoadedInput[] {
  const members = membersOf(roles, given, rulingsFor);
  if (members.length === 0) return stamped(given, null);
  const all = matchMembers(members);
  const weakest = weakestByRole(all, given);
  const joins = all.map((join) => (weakest.includes(join) ? join : { ...join, warnings: [] }));
  const unpriced = findUnpriced(members, joins, choices.leavesOutUnpriced ?? false);
  const issuers = suggestedIssuers(members, choices.usesSuggestedIssuers ?? false);

  const edits = given.map((_, index): Edits => {
    const member = members.find((each) => each.index === index);
    if (!member) return {};
    const isMarketData = !['universe', 'fundamentals', 'current'].includes(member.role.kind);
    const suggested = issuers.pairs.get(member);
    return {
      renamed: member.join.renamed,
      leftOut: [...(isMarketData ? unpriced.leftOut : []), ...straysOf(member, members)],
      ignoredColumns: renamingColumns(member, members),
      ...(suggested && { issuers: suggested }),
    };
  });
  const { inputs, warnings } = fitInputs(roles, given, { edits, choices });
  const market = marketOf(inputs);
  const doubts = market && doubtMarket(market, choices.adjustedFor);
  return stamped(inputs, {
    choices,
    edits,
    joins,
    warnings: [
      ...describeLowCoverage(weakest),
      ...joins.flatMap((join) => join.warnings),
      ...unpriced.warnings,
      ...describeStrays(members),
      ...warnings,
      ...(market && isFromFundHistory(market.securities) && !market.dividends ? [ONLY_PRICE_LEVELS] : []),
      ...(doubts?.warnings ?? []),
      ...issuers.warnings,
    ],
    seemsAdjustedFor: doubts?.adjustedFor,
  });
}

/** The inputs as a saved run had them. One with no record joined its tables by equal identifiers alone. */
export function rejoin(
  roles: readonly Role[],
  given: readonly LoadedInput[],
  record: MatchRecord | undefined,
): LoadedInput[] {
  return stamped(record ? fitInputs(roles, given, record).inputs : given, record ?? null);
}
