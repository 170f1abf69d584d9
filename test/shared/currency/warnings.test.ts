/** When a currency calculation warns or refuses, and that it is silent otherwise. */
import { describe, expect, test } from 'vitest';
import { toDay } from '../../../shared/core/calendar/day.ts';
import { conversionGroup, convertLevels } from '../../../shared/currency/convert.ts';
import { derivedWorkings } from '../../../shared/currency/derived-levels.ts';
import { fillWarnings } from '../../../shared/currency/fills.ts';
import { jstFixingLevels } from '../../../shared/currency/jst-fixing.ts';
import { basket, currencyRun, fx, levels } from '../../support/currencies.ts';
import { recordsOf, table, valuesOf } from '../../support/tables.ts';

describe('a conversion', () => {
  const USD = levels({ '2024-01-02': 200, '2024-01-03': 220 });
  const convert = (from, settings = {}) =>
    convertLevels(
      USD,
      fx([from, 'EUR', 0.8], ['2024-01-04', 'EUR', 1]),
      conversionGroup.schema.parse(settings),
    );

  test('on a carried rate names that alone, and shows its workings', () => {
    const converted = convert('2024-01-02');
    expect(valuesOf(converted.table, 'date')).toEqual(['2024-01-02', '2024-01-03']);
    expect(converted.warnings).toEqual([expect.stringContaining('1 missing quote was filled')]);
    expect(derivedWorkings(converted, 1)).toMatchObject([
      { result: '2024-01-02' },
      { label: 'EUR per USD', formula: 'EUR: Carried from 2024-01-02', result: '0.8' },
      { label: 'Level in EUR', numbers: '220 × 0.8 / 0.8', result: '220.000000' },
    ]);
  });

  test('says that it starts late, unless that date was asked for', () => {
    expect(convert('2024-01-03').warnings).toEqual([expect.stringContaining('rebased to 100 on 2024-01-03')]);
    expect(convert('2024-01-03', { base_date: '2024-01-03' }).warnings).toEqual([]);
    expect(convert('2024-01-02', { rebase: 'yes' }).warnings.join()).not.toContain('rebased');
    expect(() => convert('2024-01-02', { base_date: '2024-01-01' })).toThrow(
      'no level on or before the base date',
    );
  });
});

describe('the JST fixing', () => {
  const USD = levels({ '2024-01-02': 100, '2024-01-04': 110 });
  const fixings = (...dates) => table(dates.map((date, i) => ({ date, jst_1000: 100 + 10 * i })));

  test('names the days of a missing fixing and of a missing level', () => {
    const fixed = jstFixingLevels(USD, fixings('2024-01-03', '2024-01-04'), { base_date: '' });
    expect(valuesOf(fixed.table, 'level')).toEqual([100, 110, 121]);
    expect(fixed.warnings).toEqual([
      expect.stringMatching(/earlier fixing.*1 day: 2024-01-05/),
      expect.stringMatching(/USD level.*1 day: 2024-01-04/),
    ]);
  });

  test('shows the level and the rate that each day used, and takes no fixing of a weekend', () => {
    const fixed = jstFixingLevels(USD, fixings('2024-01-03', '2024-01-04'), { base_date: '' });
    expect(recordsOf(fixed.table)[1]).toMatchObject({
      source_level: 100,
      source_date: '2024-01-02',
      rate: 110,
    });
    const overWeekend = jstFixingLevels(levels({ '2024-01-05': 100 }), fixings('2024-01-05', '2024-01-06'), {
      base_date: '',
    });
    expect(valuesOf(overWeekend.table, 'rate')).toEqual([100]);
  });

  test('can start on its last day, and no later', () => {
    const from = (base_date) => jstFixingLevels(USD, fixings('2024-01-03', '2024-01-05'), { base_date });
    expect([valuesOf(from('2024-01-05').table, 'level'), from('2024-01-05').warnings]).toEqual([[110], []]);
    expect(() => from('2024-01-08')).toThrow('after the last day that the levels allow');
  });
});

test('a quote is stale after ten days, and the oldest is named', () => {
  const today = toDay('2024-01-31');
  const carried = (byCurrency) =>
    fillWarnings(
      Object.entries(byCurrency).map(([currency, age]) => ({
        currency,
        quote: 'spot',
        day: today,
        from: today - age,
      })),
    );
  expect(carried({ CAD: 10 })).toHaveLength(1);
  expect(carried({ ZAR: 11, BRL: 30, CAD: 10, MXN: 12 })[1]).toMatch(
    /for BRL, MXN and ZAR were.*the BRL spot of 2024-01-01/,
  );
});

describe('a hedge', () => {
  const ROWS = [
    ['2008-12-30', 'CAD', 2, 1, 1],
    ['2008-12-30', 'CHF', 1, 1, 1],
  ];
  const hedge = (settings, ...more) =>
    currencyRun('hedge', fx(...ROWS, ...more), {
      weights: basket('2008-01-01', { CAD: 0.5, CHF: 0.5 }),
      ...settings,
    });

  test('refuses a carried premium that makes a forward negative', () => {
    expect(() => hedge({}, ['2009-01-05', 'CAD', 0.9])).toThrow('makes the forward negative');
  });

  test.each([
    ['2008-12-31', []],
    ['2009-01-15', ['stays until the roll of 2009-01-30']],
    ['2009-01-30', []],
    ['2009-02-02', ['changes nothing']],
  ])('with a currency excluded from %s says %j', (date, parts) => {
    const said = hedge({ 'index.exclude': [`CHF=${date}`] }).warnings.filter((each) =>
      each.includes('excluded'),
    );
    expect(said).toEqual(parts.map((part) => expect.stringContaining(part)));
  });

  test('takes a ratio of up to 200% for a currency', () => {
    // 2 CAD are sold at 1, and bought back at 2.
    expect(hedge({ 'hedge.ratios': ['CAD=200%'] }).on('2009-01-30')).toBeCloseTo(200, 12);
    expect(() => hedge({ 'hedge.ratios': ['CAD=201%'] })).toThrow('CAD=201%');
  });
});
