/** The calculations on market data whose result is a few tables. */
import { z } from 'zod';
import { toDay, toIso } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { count, decimal, securities } from '../core/format.ts';
import { getColumn } from '../core/table.ts';
import { prepareMarket } from '../levels/inputs/market.ts';
import { replayDay, replayGroup } from '../levels/intraday/replay.ts';
import { liquidityTables } from '../levels/liquidity/atvr.ts';
import { compareVersions, policyGroup } from '../levels/reports/restatement.ts';
import { dividendsGroup, levelsGroup } from '../levels/settings.ts';
import { calendarGroup } from '../schema/parameters/calendar.ts';
import { group } from '../schema/parameters/group.ts';
import { dateParameter } from '../schema/parameters/parameter.ts';
import { levelSettings, MARKET_ROLES, marketInputs } from './market-inputs.ts';
import { tablesCalculator } from './tables-calculator.ts';

const liquidityGroup = group(
  'liquidity',
  'Liquidity',
  z.object({ date: dateParameter('As of', 'The last day of the prices') }),
);

export const atvrCalculator = tablesCalculator(
  {
    label: 'ATVR',
    description: "Each security's annualized traded value ratio, from its daily volumes.",
    roles: MARKET_ROLES.filter(({ name }) => name !== 'dividends' && name !== 'holdings'),
    groups: [liquidityGroup, calendarGroup],
  },
  (inputs, settings) => {
    const market = prepareMarket(marketInputs(inputs), levelSettings(settings));
    if (!market.securities.some(({ series }) => series.volume))
      throw new InputError('The prices have no volumes, so there is no traded value to measure.');
    const date = settings.of(liquidityGroup).date || toIso(market.days.at(-2)!);
    const tables = liquidityTables(market, toDay(date));
    const ratios = getColumn(tables.securities, 'atvr').values;
    const lacking = ratios.filter((ratio) => ratio === null).length;
    return {
      summary: { text: `${securities(ratios.length - lacking)} as of ${date}` },
      result: {
        facts: [
          ['As of', date, 'date'],
          ['With an ATVR', ratios.length - lacking, 'integer'],
          ['Without', lacking, 'integer'],
        ],
        sheets: [
          { id: 'result', title: 'Result', columns: tables.securities },
          { id: 'months', title: 'By month', columns: tables.months },
        ],
        warnings: [
          ...market.warnings,
          ...(lacking > 0
            ? [`There is no ATVR for ${securities(lacking)}, for want of twelve months of volumes and float.`]
            : []),
        ],
      },
    };
  },
);

export const intradayCalculator = tablesCalculator(
  {
    label: 'Intraday',
    description: "A day's real-time levels, replayed from a file of ticks.",
    roles: [{ name: 'ticks', label: 'Ticks', kind: 'ticks', required: true }, ...MARKET_ROLES],
    groups: [replayGroup, levelsGroup, dividendsGroup, calendarGroup],
  },
  (inputs, settings) => {
    const { date, feed, specials, filtered, warnings } = replayDay(
      marketInputs(inputs),
      inputs.tables.ticks!,
      levelSettings(settings),
      settings.of(replayGroup),
    );
    const levels = getColumn(feed, 'price_usd').values.map(Number);
    return {
      summary: { text: `Closed at ${decimal(levels.at(-1)!, 2)} on ${date}` },
      result: {
        facts: [
          ['Day', date, 'date'],
          ['Open', levels[0]!, 'level'],
          ['High', Math.max(...levels), 'level'],
          ['Low', Math.min(...levels), 'level'],
          ['Close', levels.at(-1)!, 'level'],
        ],
        sheets: [
          { id: 'result', title: 'Result', columns: feed },
          { id: 'specials', title: 'Snapshots and quotations', columns: specials },
          { id: 'filtered', title: 'Filtered ticks', columns: filtered },
        ],
        warnings,
      },
    };
  },
);

const CORRECTED = 'corrected-';

export const correctionsCalculator = tablesCalculator(
  {
    label: 'Corrections',
    description: 'Which indexes a corrected version of the data moves enough to be restated.',
    roles: [
      ...MARKET_ROLES,
      ...MARKET_ROLES.map(({ name, label, kind }) => ({
        name: CORRECTED + name,
        label: `${label}, corrected`,
        kind,
      })),
    ],
    groups: [policyGroup, dividendsGroup, calendarGroup],
  },
  (inputs, settings) => {
    if (!Object.keys(inputs.tables).some((role) => role.startsWith(CORRECTED)))
      throw new InputError('Give the corrected version of at least one table.');
    const [original, corrected] = ['', CORRECTED].map((prefix) =>
      prepareMarket(marketInputs(inputs, prefix), levelSettings(settings)),
    );
    const { from, to, isTriggered, indexes, days, impacts } = compareVersions(
      original!,
      corrected!,
      settings.of(policyGroup),
    );
    const restated = getColumn(indexes, 'restated').values.filter(Boolean).length;
    const text = isTriggered
      ? `${count(restated, 'index is', 'indexes are')} restated`
      : 'Nothing is restated';
    return {
      summary: { text },
      result: {
        facts: [
          ['Verdict', text],
          ['From', from, 'date'],
          ['To', to, 'date'],
        ],
        sheets: [
          { id: 'result', title: 'Result', columns: indexes },
          { id: 'days', title: 'Days at the threshold', columns: days },
          { id: 'impacts', title: 'Impact by day', columns: impacts },
        ],
        warnings: corrected!.warnings,
      },
    };
  },
);
