import { type CurrencyIndex, runCurrencyIndex } from '../currency/currency-index.ts';
import { fillTable } from '../currency/fills.ts';
import { hedgeGroup, indexGroup } from '../currency/settings.ts';
import {
  currencyTable,
  dayTable,
  equityMonthTable,
  levelTable,
  monthTable,
  rollTable,
} from '../currency/tables.ts';
import { calendarGroup } from '../schema/parameters/calendar.ts';
import { recordSheets } from '../schema/report.ts';
import type { Calculator, Role } from './calculator.ts';
import { levelFacts, levelHeadline, type LevelSummary, summarizeLevels } from './level-summary.ts';
import { type ParametersOnly, parametersOnly, settle } from './parameterized.ts';

export interface CurrencyRun {
  readonly definition: ParametersOnly;
  readonly summary: LevelSummary;
  readonly result: CurrencyIndex;
}

const ROLES: readonly Role[] = [
  { name: 'weights', label: 'Currency weights', kind: 'weights', required: true },
  { name: 'fx', label: 'FX quotes', kind: 'fx', required: true },
  { name: 'rates', label: 'Deposit rates', kind: 'rates', required: true },
];

function calculator(label: string, description: string, isHedge: boolean): Calculator<CurrencyRun> {
  const groups = [indexGroup, ...(isHedge ? [hedgeGroup] : []), calendarGroup];
  return {
    label,
    description,
    documents: { factsheet: true, audit: 'month' },
    groups,
    definition: parametersOnly,
    roles: isHedge ? [...ROLES, { name: 'equity', label: 'Equity levels to hedge', kind: 'levels' }] : ROLES,

    calculate({ parameters }, { tables: { weights, fx, rates, equity } }, progress) {
      const { definition, of } = settle(groups, parameters);
      const settings = {
        index: of(indexGroup),
        hedge: isHedge ? of(hedgeGroup) : null,
        holidays: of(calendarGroup).holidays,
      };
      const result = runCurrencyIndex(
        { weights: weights!, fx: fx!, rates: rates!, equity },
        settings,
        progress,
      );
      return { definition, result, summary: summarizeLevels(levelTable(result)) };
    },

    headline: levelHeadline,
    warnings: ({ warnings }) => warnings,
    levels: levelTable,
    report: ({ name, definition, summary, result, inputs }) => ({
      title: name,
      facts: [['Index', label], ['Home currency', result.settings.index.home], ...levelFacts(summary)],
      sheets: [
        { id: 'result', title: 'Result', columns: levelTable(result) },
        { id: 'currencies', title: 'By currency', columns: currencyTable(result) },
        { id: 'months', title: 'By month', columns: monthTable(result) },
        { id: 'days', title: 'By day', columns: dayTable(result) },
        ...(result.equity
          ? [{ id: 'equity', title: 'Hedged equity', columns: equityMonthTable(result) }]
          : []),
        { id: 'rolls', title: 'Rolls', columns: rollTable(result) },
        { id: 'fills', title: 'Fills', columns: fillTable(result.fills) },
        ...recordSheets(groups, definition.parameters, inputs, result.warnings),
      ],
    }),
  };
}

export const hedgeCalculator = calculator(
  'FX hedge',
  'The gain or loss from selling currencies one month forward, marked daily.',
  true,
);

export const currencyIndexCalculator = calculator(
  'Currency index',
  'The return on holding currencies, with their implied interest.',
  false,
);
