/** The rules for a dividend's tax and amount, each by itself. */
import { describe, expect, test } from 'vitest';
import { toDay } from '../../../shared/core/calendar/day.ts';
import {
  averageTaxRate,
  correctionOf,
  defaultOf,
  standingPayments,
} from '../../../shared/levels/dividends/amendments.ts';
import { isThirdYearRunning, lastYearsPayments } from '../../../shared/levels/dividends/earlier-years.ts';
import { TaxTable } from '../../../shared/levels/dividends/tax.ts';
import { close } from '../../support/close.ts';
import { recordsOf } from '../../support/tables.ts';

const paid = (gross, net, currency = 'USD') => ({ gross, net, currency });
const FEE = paid(0, -0.1);

test("one's own tax rates hold from their dates, in whatever order they were given", () => {
  const rates = ['NL=20%@2024-01-01', 'NL=30%@2025-01-01', 'NL=10%@2023-01-01'];
  const taxes = new TaxTable({ tax_basis: 'foreign', tax_rates: rates });
  const dates = ['2022-12-31', '2023-01-01', '2024-01-01', '2024-12-31', '2025-01-01'];
  expect(dates.map((date) => taxes.rate('NL', [null], toDay(date)))).toEqual([0.15, 0.1, 0.2, 0.2, 0.3]);
  const rows = recordsOf(taxes.toTable());
  expect(rows[0]).toEqual({
    key: 'NL',
    country: 'Netherlands',
    rate: 0.3,
    from: '2025-01-01',
    source: 'Your own',
  });
  expect(rows.findLast(({ key }) => key === 'NL')).toMatchObject({ rate: 0.15, from: null });
});

describe('amendments', () => {
  test('cancel a payment only with its exact opposite', () => {
    const others = [paid(-2, -1, 'EUR'), paid(-3, -1), paid(-2, -1.5)];
    expect(standingPayments([{ payments: [paid(2, 1), ...others] }, { payments: [paid(-2, -1)] }])).toEqual(
      others,
    );
  });

  test('bear the weighted average rate, or the last one where the currencies differ', () => {
    const dividends = (currency) => [
      { payments: [paid(3, 2.7), FEE], taxRate: 0.1 },
      { payments: [paid(1, 0.7, currency)], taxRate: 0.3 },
    ];
    expect(['USD', 'EUR'].map(dividends).map(averageTaxRate)).toEqual(close([0.15, 0.3]));
  });

  test('leave a fee standing unless they bring a new one', () => {
    const nets = (corrected) => correctionOf([paid(2, 1), FEE], corrected).map(({ net }) => net);
    expect([nets([paid(4, 2)]), nets([paid(4, 2), paid(0, -0.2)])]).toEqual([
      [2, -1],
      [2, -0.2, -1, 0.1],
    ]);
  });

  test('take back what is unpaid, and the fee too if that is all of it', () => {
    const nets = (unpaid) => defaultOf([paid(2, 1), FEE], unpaid).map(({ net }) => net);
    expect([paid(1, 0.5), paid(2, 1), paid(9, 4.5, 'EUR')].map(nets)).toEqual([[-0.5], [-1, 0.1], [-4.5]]);
  });
});

describe('earlier years', () => {
  const EX_DAY = toDay('2024-06-14');
  const dividend = (offset, gross, more = {}) => {
    const exDay = toDay('2023-06-14') + offset;
    return {
      kind: 'regular',
      isInYield: true,
      exDay,
      dueDay: exDay,
      payments: [paid(gross, gross), FEE],
      ...more,
    };
  };

  test.each([
    ['the nearest', [dividend(-30, 1), dividend(10, 2), dividend(20, 3)], [2]],
    ['one 45 days off', [dividend(45, 1)], [1]],
    ['none 46 days off', [dividend(-46, 1)], []],
    ['no special one', [dividend(5, 1), dividend(5, 7, { kind: 'special', isInYield: false })], [1]],
    [
      'a correction',
      [dividend(5, 1), dividend(5, 0.5, { kind: 'correction', isInYield: false, dueDay: EX_DAY })],
      [1, 0.5],
    ],
    [
      'no later correction',
      [dividend(5, 1), dividend(5, 0.5, { kind: 'correction', dueDay: EX_DAY + 1 })],
      [1],
    ],
  ])("as last year's dividend give %s", (_, earlier, amounts) => {
    expect(lastYearsPayments(EX_DAY, earlier, []).map(({ gross }) => gross)).toEqual(amounts);
  });

  test('make a special dividend recurring only if both had one', () => {
    const [last, before] = [0, -365].map((offset) => dividend(offset, 1, { kind: 'special' }));
    const histories = [[before, last], [last], [before], [before, dividend(0, 1)]];
    expect(histories.map((earlier) => isThirdYearRunning(EX_DAY, earlier))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });
});
