/** Carries out what a run has recorded, so that a first calculation and a repeat see the very same tables. */
import type { Table } from '../../core/table.ts';
import type { JoinedMarket } from '../../market/doubts/ex-days.ts';
import { restoreCloses } from '../../market/doubts/restore-closes.ts';
import { isFundHoldings, weighByMarketValue } from '../../market/fund-history/as-securities.ts';
import { editPrices, editTable } from '../../market/matching/edits.ts';
import type { Edits, MatchRecord } from '../../market/matching/record.ts';
import type { Prices } from '../../market/prices.ts';
import type { Role } from '../calculator.ts';
import type { LoadedInput } from '../loaded-input.ts';

function edited(input: LoadedInput, edits: Edits): LoadedInput {
  const { table, rows } = editTable(input.table, edits);
  const file = input.origin?.file ?? input.record.name;
  return {
    ...input,
    table,
    prices: input.prices && editPrices(input.prices, edits),
    ...(rows && { origin: { file, rows: rows.map((row) => input.origin?.rows?.[row] ?? row + 2) } }),
  };
}

const inRole = (inputs: readonly LoadedInput[], role: string): LoadedInput | undefined =>
  inputs.find(({ record }) => record.role === role);

export function marketOf(inputs: readonly LoadedInput[]): JoinedMarket | undefined {
  const table = (role: string): Table | undefined => inRole(inputs, role)?.table;
  const [securities, prices] = [table('securities'), inRole(inputs, 'prices')];
  if (!securities || !prices?.prices) return undefined;
  return {
    securities,
    prices: prices.prices,
    priceSummary: prices.table,
    fx: table('fx'),
    dividends: table('dividends'),
    events: table('events'),
    holdings: table('holdings'),
  };
}

interface Replacements {
  readonly prices: Prices;
  readonly securities?: Table;
  readonly dividends?: Table | undefined;
}

const replaced = (
  inputs: readonly LoadedInput[],
  { prices, securities, dividends }: Replacements,
): LoadedInput[] =>
  inputs.map((input) => {
    const { role } = input.record;
    if (role === 'prices') return { ...input, prices };
    const table = role === 'securities' ? securities : role === 'dividends' ? dividends : undefined;
    return table ? { ...input, table } : input;
  });

export function fitInputs(
  roles: readonly Role[],
  given: readonly LoadedInput[],
  { edits, choices }: Pick<MatchRecord, 'edits' | 'choices'>,
): { inputs: LoadedInput[]; warnings: readonly string[] } {
  let inputs = given.map((input, i) => edited(input, edits[i] ?? {}));
  const adjusted = marketOf(inputs);
  if (adjusted && choices.adjustedFor)
    inputs = replaced(inputs, restoreCloses(adjusted, choices.adjustedFor));

  const market = marketOf(inputs);
  if (!market || !isFundHoldings(market.securities)) return { inputs, warnings: [] };
  // A run that could have taken weights as a table, and was given none, has the fund's file in their place.
  const startsOnItsDate = roles.some(({ name }) => name === 'holdings') && !market.holdings;
  const { warnings, ...weighed } = weighByMarketValue(
    market,
    inRole(inputs, 'securities')!.record.asOf,
    startsOnItsDate,
  );
  return { inputs: replaced(inputs, weighed), warnings };
}
