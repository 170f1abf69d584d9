import * as XLSX from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { BusinessDays } from '../../../shared/core/calendar/business-days.ts';
import { toDay, toIso } from '../../../shared/core/calendar/day.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { weightsAsCurrent } from '../../../shared/methodologies/carried.ts';
import { joinFundamentals } from '../../../shared/review/universe.ts';
import { generateSnapshots } from '../../../src-main/demo/universes.ts';
import { render } from '../../../src-main/export/render.ts';
import { audit, columnsOf, disagreements, parameter } from '../../support/audits.ts';
import { basket, fx, levels } from '../../support/currencies.ts';
import { day, marketTables } from '../../support/markets.ts';
import { ranked, universe } from '../../support/reviews.ts';
import { lacksLibreOffice, recalculate } from '../../support/spreadsheet.ts';
import { refusal, table, valuesOf } from '../../support/tables.ts';

const withCell = (columns, name, row, value) =>
  columns.map((each) => (each.name === name ? { ...each, values: each.values.with(row, value) } : each));

const [first, second] = generateSnapshots(7, 0.06).map(
  (each) => joinFundamentals(each.universe, each.fundamentals).table,
);

const OTHER_READINGS = {
  'zscore.weighting': 'cap',
  'zscore.deviation': 'sample',
  'value_z.keep_negative': false,
  'value_z.substitute': false,
  'value_z.omit_unused_sectors': false,
  'value_score.book_weight': 2.5,
  'value_score.limit': 1.5,
  'winsorize.upper_tail': 0.1,
  'quality_score.roe_required': false,
  'quality_score.min_variables': 1,
  'quality_score.debt_to_equity_weight': 0,
  'selection.coverage': 0.35,
  'coverage.missing_qc': 0.4,
  'tilt.rest_both': 3,
};

const quotes = (bump = 0) =>
  fx(
    ...new BusinessDays().between(toDay('2008-12-29'), toDay('2009-03-10')).flatMap((each, i) =>
      Object.entries({ CAD: 1.2, JPY: 91, EUR: 0.72 }).flatMap(([currency, base], j) => {
        const spot = base * (1 + 0.03 * Math.sin(i * (j + 1))) + (i === 22 && j === 0 ? bump : 0);
        return i % 11 === 5 + j
          ? []
          : [[toIso(each), currency, spot, base * 0.001 + spot, base * 0.005 * (j - 0.5) + spot]];
      }),
    ),
  );
const currencyTables = (bump?) => ({
  fx: quotes(bump),
  weights: table([
    ...basket('2008-01-01', { CAD: 0.4, JPY: 0.3, EUR: 0.2, USD: 0.099 }),
    ...basket('2009-02-10', { CAD: 0.5, USD: 0.5 }),
  ]),
  rates: table([
    { date: '2008-12-01', currency: 'EUR', rate: 0.03 },
    { date: '2009-02-04', currency: 'EUR', rate: -0.004 },
  ]),
});
const IN_EUROS = { 'index.home': 'EUR', 'index.from': '2008-12-31' };

const market = (price) =>
  marketTables({
    securities: {
      A: { prices: [10, 11, price], inclusion_factor: 0.6, country: 'DE', currency: 'EUR' },
      B: { prices: [500, 490, 251], country: 'JP', currency: 'JPY' },
      C: [7, 8, null],
    },
    fx: { EUR: [0.9, 0.91, 0.89], JPY: [150, 148, 149] },
    dividends: [{ ex_date: 2, security_id: 'A', amount: 0.3 }],
    events: [{ ex_date: 2, security_id: 'B', kind: 'split', old_shares: 1, new_shares: 2 }],
  });

describe.skipIf(lacksLibreOffice)(
  'recalculated in LibreOffice without its cached values',
  { timeout: 180_000 },
  () => {
    test("every formula of a review gives the engine's figure", async () => {
      const initial = audit('review', { universe: first });
      const audits = [
        initial,
        audit('review', { universe: second, current: weightsAsCurrent(initial.result) }, OTHER_READINGS),
        // Ties, a sector of one, no spread, and variables that nobody has.
        audit('review', {
          universe: universe([
            ...ranked([5, 5, 5, 5], { pb: 2, roe: 0.1 }),
            { sector: 'Utilities', pb: -3 },
            { pb: 0 },
          ]),
        }),
      ];
      const found = await recalculate(...audits);
      expect(audits.flatMap(({ report }, i) => disagreements(found[i], report))).toEqual([]);
      expect(found[1]('checks', 'result')).toEqual(
        expect.arrayContaining(['Value score', 'Quality score', 'Uncapped weight', 'Final weight']),
      );
    });

    test('a changed ratio, size or parameter flows through to the weights that a new run gives', async () => {
      const { report, result } = audit('review', { universe: first });
      const row = valuesOf(result.result, 'selected').findIndex(
        (isIn, i) => !isIn && valuesOf(first, 'sector')[i] === 'Financials',
      );
      const later = { universe: second, current: weightsAsCurrent(result) };
      const buffered = audit('review', later).report;
      const looser = { 'value_score.book_weight': 3 };
      const [rescored, held, edited, reread] = await recalculate(
        { report: buffered, changes: [parameter(buffered, 'value_score.book_weight', 3)] },
        { report: buffered, changes: [parameter(buffered, 'turnover.threshold', 0.004)] },
        {
          report,
          changes: [
            ['value_z', 'pb', row, 0.05],
            ['winsorize', 'roe', 3, 0.11],
            ['parent', 'float_cap', 0, 777],
          ],
        },
        {
          report,
          changes: Object.entries(OTHER_READINGS).map(([key, value]) => parameter(report, key, value)),
        },
      );
      const steps = result.steps
        .map(({ id }) => id)
        .slice(
          0,
          result.steps.findIndex(({ id }) => id === 'capping'),
        );
      const changed = withCell(
        withCell(withCell(first, 'pb', row, 0.05), 'roe', 3, 0.11),
        'float_cap',
        0,
        777,
      );
      expect(disagreements(edited, audit('review', { universe: changed }).report, steps)).toEqual([]);
      expect(
        disagreements(reread, audit('review', { universe: first }, OTHER_READINGS).report, steps),
      ).toEqual([]);
      // The buffer is values, but the scores pass it by.
      expect(disagreements(rescored, audit('review', later, looser).report, ['coverage'])).toEqual([]);
      expect(
        disagreements(held, audit('review', later, { 'turnover.threshold': 0.004 }).report, ['turnover']),
      ).toEqual([]);
      expect(edited('tilt', 'uncapped_weight')[row]).toBeGreaterThan(0);
      expect(edited('checks', 'verdict')).not.toContain('Agrees');
    });

    test("a day's level, a hedge, a currency index and converted levels match, and follow a change", async () => {
      const hedging = { ...IN_EUROS, 'hedge.cash': 0.05, 'hedge.ratios': ['JPY=50%'] };
      const hedge = audit('hedge', currencyTables(), hedging);
      const index = audit('levels', market(12));
      const usd = levels({ '2008-12-26': 990, '2009-01-05': 1000, '2009-01-06': 1012.5, '2009-01-08': 987 });
      const fixings = table(range(4).map((i) => ({ date: `2009-01-0${i + 5}`, jst_1000: 91 + i })));
      const audits = [
        hedge,
        index,
        audit('hedge', currencyTables(), IN_EUROS, '2009-02-14'),
        audit('currency-index', currencyTables(), IN_EUROS),
        audit('levels', market(12), {}, day(1)),
        audit('convert', { levels: usd, fx: quotes() }),
        audit(
          'jst-fixing',
          { levels: usd.map((each) => ({ ...each, values: each.values.slice(1) })), fixings },
          { 'fixing.base_date': '2009-01-05' },
        ),
      ];

      // 28 January's spot marks that day's forward.
      const moved = audit('hedge', currencyTables(0.05), {
        ...hedging,
        'hedge.ratio': 0.8,
        'hedge.cash': 0.1,
      });
      const [before, after] = [hedge, moved].map(({ report }) => columnsOf(report, 'marks'));
      const retyped = ['spot', 'forward_1w'].flatMap((name) =>
        valuesOf(after, name).flatMap((value, row) =>
          value === valuesOf(before, name)[row] ? [] : [['marks', name, row, value]],
        ),
      );
      const rowOfA = valuesOf(columnsOf(index.report, 'securities'), 'security_id').indexOf('A');
      const [rehedged, repriced, ...found] = await recalculate(
        {
          ...hedge,
          changes: [
            ...retyped,
            parameter(hedge.report, 'hedge.ratio', 0.8),
            parameter(hedge.report, 'hedge.cash', 0.1),
          ],
        },
        { ...index, changes: [['securities', 'price', rowOfA, 13]] },
        ...audits,
      );

      expect(audits.flatMap(({ report }, i) => disagreements(found[i], report))).toEqual([]);
      expect(retyped).toHaveLength(2);
      expect(disagreements(rehedged, moved.report, ['levels', 'rolls', 'marks'])).toEqual([]);
      expect(disagreements(repriced, audit('levels', market(13)).report, ['level'])).toEqual([]);
      expect(found[0]('levels', 'level')).toEqual(
        hedge.result.levels.map((level) => expect.closeTo(level, 9)),
      );
      expect(found[2]('levels', 'level')).toHaveLength(1 + 20);
    });
  },
);

test('formulas carry their results, capping is values with its log, and a name stays text', async () => {
  const { report } = audit('review', { universe: universe(ranked([20, 15, 65], { name: '=1+1' })) });
  const { Sheets } = XLSX.read(await render(report, 'xlsx'));
  const cells = (name) => Object.values(Sheets[name]).filter(({ t }) => t);
  expect(Sheets['1 Parent universe'].F6).toMatchObject({ f: 'E6/SUM($E$6:$E$8)', v: 0.2 });
  expect([Sheets['1 Parent universe'].B6.v, Sheets['1 Parent universe'].B6.f]).toEqual(['=1+1', undefined]);
  expect(cells('10 Tilt').filter(({ f, v }) => f && v === undefined)).toEqual([]);
  expect([...cells('11 Capping'), ...cells('11 Iterations')].filter(({ f }) => f)).toEqual([]);
});

test.each([
  [
    'hedge',
    currencyTables(),
    IN_EUROS,
    '2010-01-04',
    /not a day of this index, which runs from 2009-01-01 to 2009-03-10/,
  ],
  ['levels', market(12), {}, day(0), /not a business day of this index after its base date/],
  ['review', { universe: first }, {}, day(0), /takes no day/],
])(
  'the audit of a %s run refuses a day that it does not have',
  async (kind, tables, parameters, date, message) => {
    expect((await refusal(() => audit(kind, tables, parameters, date))).message).toMatch(message);
  },
);
