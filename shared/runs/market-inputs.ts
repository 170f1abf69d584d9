/** What the calculations on market data share. */
import type { MarketInputs } from '../levels/inputs/market.ts';
import { checksGroup, dividendsGroup, type LevelSettings, levelsGroup } from '../levels/settings.ts';
import { calendarGroup } from '../schema/parameters/calendar.ts';
import type { Inputs, Role } from './calculator.ts';
import type { Settings } from './parameterized.ts';

export const MARKET_ROLES: readonly Role[] = [
  { name: 'securities', label: 'Securities', kind: 'securities', required: true },
  { name: 'prices', label: 'Prices', kind: 'prices', required: true },
  { name: 'fx', label: 'FX quotes', kind: 'fx', isUsual: true },
  { name: 'dividends', label: 'Dividends', kind: 'dividends', isUsual: true },
  { name: 'events', label: 'Corporate events', kind: 'events', isUsual: true },
  { name: 'holdings', label: 'Holdings', kind: 'holdings' },
];

export const MARKET_GROUPS = [levelsGroup, dividendsGroup, checksGroup, calendarGroup];

/** A group that the calculation does not offer takes its defaults. */
export function levelSettings({ of }: Settings): LevelSettings {
  return {
    levels: of(levelsGroup),
    dividends: of(dividendsGroup),
    checks: of(checksGroup),
    holidays: of(calendarGroup).holidays,
  };
}

const dataIn = ({ tables, prices, dated }: Inputs): unknown[] => [
  ...Object.values(tables),
  ...Object.values(prices),
  ...Object.values(dated ?? {}).flatMap((history = []) =>
    history.flatMap(({ asOf, table }) => [asOf, table]),
  ),
];

/**
 * An analyst asks about one run many times. What is prepared from its definition and data is kept for as long as the
 * run is, and serves again while the tables are the same objects.
 */
export function preparedOnce<Definition extends object, Prepared>(
  prepare: (definition: Definition, inputs: Inputs) => Prepared,
): (definition: Definition, inputs: Inputs) => Prepared {
  const kept = new WeakMap<Definition, { data: unknown[]; prepared: Prepared }>();
  return (definition, inputs) => {
    const [last, data] = [kept.get(definition), dataIn(inputs)];
    if (last?.data.length === data.length && last.data.every((part, i) => part === data[i]))
      return last.prepared;
    const prepared = prepare(definition, inputs);
    kept.set(definition, { data, prepared });
    return prepared;
  };
}

/** With a prefix, the role of that name where it is given, and else the plain one. */
export function marketInputs({ tables, prices }: Inputs, prefix = ''): MarketInputs {
  const table = (role: string): MarketInputs['fx'] => tables[prefix + role] ?? tables[role];
  return {
    securities: table('securities')!,
    prices: prices[`${prefix}prices`] ?? prices.prices!,
    fx: table('fx'),
    dividends: table('dividends'),
    events: table('events'),
    holdings: table('holdings'),
  };
}
