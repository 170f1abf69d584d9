import { describe, expect, test } from 'vitest';
import { getColumn } from '../../../shared/core/table.ts';
import { currencyWeights } from '../../../shared/currency/currency-weights.ts';
import { derivedWorkings } from '../../../shared/currency/derived-levels.ts';
import { CALCULATORS } from '../../../shared/runs/kinds.ts';
import { close } from '../../support/close.ts';
import { fx, levels } from '../../support/currencies.ts';
import { recordsOf, table, valuesOf } from '../../support/tables.ts';

describe('conversion', () => {
  const EURO = fx(['1998-12-31', 'EUR', 0.8516074], ['1999-10-20', 'EUR', 0.9279451]);
  const WORLD = { '1998-12-31': 1149.951577, '1999-10-20': 1224.048387 };
  const convert = (series, parameters = {}) =>
    CALCULATORS.convert.calculate({ parameters }, { tables: { levels: levels(series), fx: EURO } }).result;

  test("rebases an index that is older than the currency: the book's example gives 115.985", () => {
    const result = convert({ '1969-12-31': 100, ...WORLD });
    expect(valuesOf(result.table, 'level')).toEqual(close([100, 115.985], 3));
    expect(derivedWorkings(result, 1).at(-1).numbers).toBe(
      '100 × 1,224.048387 / 1,149.951577 × 0.9279451 / 0.8516074',
    );
  });

  test('only converts a younger one, unless it is told to rebase', () => {
    expect(valuesOf(convert(WORLD).table, 'level')).toEqual(
      close([1149.951577, (1224.048387 * 0.9279451) / 0.8516074], 9),
    );
    expect(
      valuesOf(
        convert(WORLD, { 'conversion.rebase': 'yes', 'conversion.base_value': 1000 }).table,
        'level',
      )[1],
    ).toBeCloseTo(1159.85, 2);
  });

  test('uses a base value that is given, or says that it does not', () => {
    const first = (parameters) => valuesOf(convert(WORLD, parameters).table, 'level')[0];
    expect(first({ 'conversion.base_value': 100 })).toBe(100);
    expect(first({ 'conversion.base_value': 500, 'conversion.rebase': 'auto' })).toBe(500);
    // A saved run spells out both defaults, and must repeat as it was.
    expect(first({ 'conversion.base_value': 100, 'conversion.rebase': 'auto' })).toBe(1149.951577);
    expect(convert(WORLD, { 'conversion.base_value': 500, 'conversion.rebase': 'no' }).warnings).toEqual([
      'The base value 500 is not used, since rebasing is switched off (conversion.rebase).',
    ]);
  });

  test('converts back from another currency', () => {
    const inEuro = { '1998-12-31': 100, '1999-10-20': (100 * 0.9279451) / 0.8516074 };
    expect(
      valuesOf(
        convert(inEuro, { 'conversion.from_currency': 'EUR', 'conversion.currency': 'USD' }).table,
        'level',
      ),
    ).toEqual(close([100, 100]));
  });

  test('never makes up a rate', () => {
    expect(() => convert({ '1969-12-31': 100, ...WORLD }, { 'conversion.rebase': 'no' })).toThrow(
      'EUR has no spot quote on or before 1969-12-31',
    );
  });
});

describe('JST fixing', () => {
  const USD = levels({
    '2024-03-06': 1000,
    '2024-03-07': 1010,
    '2024-03-08': 1020,
    '2024-03-11': 1030,
    '2024-03-12': 1040,
    '2024-03-13': 1050,
  });
  const fix = (...rows) =>
    CALCULATORS['jst-fixing'].calculate(
      { parameters: {} },
      {
        tables: {
          levels: USD,
          fixings: table(rows.map(([date, jst_1000, ny_1600]) => ({ date, jst_1000, ny_1600 }))),
        },
      },
    ).result.table;

  test("takes yesterday's level at the first rate found in the book's order", () => {
    const result = fix(
      ['2024-03-07', 100, 101],
      ['2024-03-08', 102, 103],
      ['2024-03-12', 104, null],
      ['2024-03-14', null, 999],
    );
    expect(recordsOf(result).map(({ date, level, rate_source }) => [date, level, rate_source])).toEqual([
      ['2024-03-07', 1000, '10:00 JST on the day'],
      ['2024-03-08', 1030.2, '10:00 JST on the day'],
      ['2024-03-11', 1050.6, '16:00 New York on 2024-03-08, as the day has none at 10:00 JST'],
      ['2024-03-12', 1071.2, '10:00 JST on the day'],
      ['2024-03-13', 1081.6, '10:00 JST on 2024-03-12, as the 2 fixings after it are missing'],
      ['2024-03-14', 1092, '10:00 JST on 2024-03-12, as the 4 fixings after it are missing'],
    ]);
  });

  test('is refused with no rate to fall back on', () => {
    expect(() => fix(['2024-03-07', null, 101])).toThrow(
      'no JPY fixing on or before 10:00 JST on 2024-03-07',
    );
  });
});

describe('currency weights', () => {
  const weigh = (basis, currency, holidays?) => {
    const securities = table([
      { security_id: 'H', country: 'CN', currency: 'HKD', size: 2 },
      { security_id: 'ADR', country: 'CN', currency, size: 1 },
      { security_id: 'J', country: 'ZA', currency: 'ZAC', size: 1 },
    ]);
    return recordsOf(
      currencyWeights(
        [{ date: '2025-05-30', securities, sizes: getColumn(securities, 'size') }],
        basis,
        holidays,
      ),
    ).map(Object.values);
  };

  test('go by quote currency or by country, and a month end is dated M−2', () => {
    expect(weigh('currency', 'USD')).toEqual([
      ['2025-05-29', 'HKD', 0.5],
      ['2025-05-29', 'USD', 0.25],
      ['2025-05-29', 'ZAR', 0.25],
    ]);
    expect(weigh('country', null)).toEqual([
      ['2025-05-29', 'CNY', 0.75],
      ['2025-05-29', 'ZAR', 0.25],
    ]);
  });

  test("are dated by the hedge's holidays, which move M−2", () => {
    expect(weigh('country', null, ['2025-05-29'])[0][0]).toBe('2025-05-28');
    expect(weigh('country', null, ['2025-05-30'])[0][0]).toBe('2025-05-28');
  });

  test('name the securities that have no currency', () => {
    expect(() => weigh('currency', null)).toThrow('1 security on 2025-05-30: ADR. Add a currency column');
  });

  test('keep a date within the month, and pass over a security that has no weight', () => {
    const securities = table([{ security_id: 'A', country: 'BR' }, { security_id: 'SOLD' }]);
    const weighed = (basis, values) => () =>
      recordsOf(currencyWeights([{ date: '2025-05-15', securities, sizes: { values } }], basis));
    expect(weighed('country', [2, 0])()).toEqual([{ date: '2025-05-15', currency: 'BRL', weight: 1 }]);
    expect(weighed('country', [2, 1])).toThrow(/: SOLD\.$/);
    expect(weighed('currency', [2, 0])).toThrow('1 security on 2025-05-15: A.');
  });
});
