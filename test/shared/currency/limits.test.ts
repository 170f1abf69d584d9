/** The edges of a currency index: its first and last days, its weights, its gaps, and what it refuses. */
import { describe, expect, test } from 'vitest';
import { toDay, toIso } from '../../../shared/core/calendar/day.ts';
import { fillTable } from '../../../shared/currency/fills.ts';
import { inspect } from '../../../shared/currency/inspect.ts';
import { currencyTable, equityMonthTable } from '../../../shared/currency/tables.ts';
import { close } from '../../support/close.ts';
import { basket, currencyRun, fx, levels } from '../../support/currencies.ts';
import { recordsOf, valuesOf } from '../../support/tables.ts';

/** A quote with no forward premium. */
const flat = (date, currency, spot) => [date, currency, spot, spot, spot];
const CAD = flat('2008-12-30', 'CAD', 2);
const hedge = (settings, ...rows) => currencyRun('hedge', fx(CAD, ...rows), settings);
const HALVES = basket('2008-01-01', { CAD: 0.5, CHF: 0.5 });
const spanOf = ({ days }) => [days[0], days.at(-1)].map(toIso);

describe('the span', () => {
  test('can be the start alone, or end on the first day of a month', () => {
    const atStart = hedge({ 'index.to': '2008-12-31' });
    expect([atStart.levels, atStart.warnings]).toEqual([[100], []]);
    expect(hedge({ 'index.to': '2009-02-02' }).on('2009-02-02')).toBe(100);
  });

  test("starts a month later if it is asked to start on the weekend after a month's last close", () => {
    expect(spanOf(hedge({ 'index.from': '2009-01-31', 'index.to': '2009-02-27' }))[0]).toBe('2009-02-27');
  });

  test('waits for the latest currency to be quoted, and needs no quote of USD', () => {
    const weights = basket('2008-01-01', { CAD: 0.25, CHF: 0.25, USD: 0.5 });
    const index = hedge(
      { weights, 'index.from': '', 'index.to': '2009-03-02' },
      flat('2009-01-05', 'CHF', 1),
    );
    expect(spanOf(index)).toEqual(['2009-01-30', '2009-03-02']);
  });

  test('ends at the last quote, and says so if that leaves no day', () => {
    const noDay = expect.stringContaining('no day after its start');
    expect(hedge({ 'index.to': '' }).warnings).toEqual([noDay]);
    const index = hedge({ 'index.to': '' }, flat('2009-01-07', 'CAD', 2));
    expect(spanOf(index)).toEqual(['2008-12-31', '2009-01-07']);
    expect(index.warnings).not.toContainEqual(noDay);
  });
});

test.each([
  [{ 'index.from': '2009-01-05', 'index.to': '2009-01-29' }, '2009-01-30, which is after the end asked for'],
  [{ 'index.from': '', rates: [{ date: '2000-01-03', currency: 'EUR', rate: 0 }] }, 'no USD deposit rate'],
  [{ 'index.exclude': ['CAD=2008-12-01'] }, 'Every currency is excluded in the month from 2009-01-01'],
  [{ 'index.exclude': ['CAD=January'] }, 'holds "CAD=January"'],
  [{ 'index.exclude': ['cad=2009-01-05'] }, 'holds "cad=2009-01-05"'],
  [{ weights: basket('2008-01-01', { CAD: 0.989 }) }, 'sum to 0.989'],
  [{ equity: levels({ '2008-12-31': null }) }, 'has no level'],
  [{ equity: levels({ '2008-12-01': 1, '2008-12-02': 1, '2008-12-30': 1 }) }, 'leaves out the start'],
])('a hedge with %j is refused', (settings, message) => {
  expect(() => hedge(settings)).toThrow(message);
});

describe('a quote that is out of all proportion', () => {
  const chf = (spot) => [flat('2008-12-30', 'CHF', 1), flat('2009-01-08', 'CHF', spot)];

  test('is named if it wipes out a hedge', () => {
    // Half the index has sold francs that have become ten times as dear.
    expect(() => hedge({ weights: HALVES }, ...chf(0.1))).toThrow('On 2009-01-08 the move in CHF wipes out');
  });

  test('is named if it overflows a currency index', () => {
    expect(() => currencyRun('currency-index', fx(CAD, ...chf(1e-100)), { weights: HALVES })).toThrow(
      'the move in CHF',
    );
  });
});

describe('weights', () => {
  test('may miss 1 by exactly 1%, and a currency with none needs no quotes', () => {
    const { months } = hedge({ weights: basket('2008-01-01', { CAD: 0.99, JPY: 0 }) });
    expect(months[0].holdings).toEqual([{ currency: 'CAD', weight: 0.99 }]);
    expect(months[0]).not.toHaveProperty('excludedShare');
  });

  test('that come too late are named, with any later ones that do', () => {
    const late = (...dates) =>
      hedge({
        weights: ['2008-01-01', ...dates].flatMap((date) => basket(date, { CAD: 1 })),
        'index.to': '2009-02-27',
      }).warnings.filter((each) => each.includes('too late'));
    expect(late('2008-12-31')).toEqual([expect.stringMatching(/two business days before that month\.$/)]);
    expect(late('2008-12-31', '2009-01-30')).toEqual([
      expect.stringContaining('1 later month, with the weights of 2009-01-30'),
    ]);
  });

  test('of a currency that joins later leave the currencies in order', () => {
    const weights = [...basket('2008-01-01', { USD: 1 }), ...basket('2009-01-05', { CAD: 1 })];
    expect(Object.keys(hedge({ weights, 'index.to': '2009-02-27' }).points)).toEqual(['CAD', 'USD']);
  });
});

describe('the table of fills', () => {
  test('lists each quote that was missing in order of date, with what stood in for it', () => {
    const index = currencyRun(
      'hedge',
      fx(['2008-12-29', 'CAD', 2, null, 2.31], ['2009-01-01', 'CAD', 3], ['2009-01-02', 'CAD', 3, null, 3]),
      {
        'index.to': '2009-01-02',
        rates: ['01', '02'].map((day) => ({ date: `2009-01-${day}`, currency: 'USD', rate: 0 })),
      },
    );
    const premium = "The day's spot plus the premium of 2008-12-29";
    expect(recordsOf(fillTable(index.fills)).map(Object.values)).toEqual([
      ['2008-12-30', 'CAD', 'Spot', 2, 'Carried from 2008-12-29'],
      ['2008-12-31', 'CAD', 'Spot', 2, 'Carried from 2008-12-29'],
      ['2008-12-31', 'CAD', 'One-month forward', 2.31, premium],
      ['2009-01-01', 'CAD', 'One-month forward', 3.31, premium],
      // It is listed once, though it is used on every day.
      ['2009-01-01', 'CAD', 'One-week forward', 3.07, expect.stringContaining('one-month premium × 7')],
    ]);
    expect(index.warnings).toContainEqual(expect.stringContaining('4 missing quotes were filled'));
  });

  test("is in order of date across currencies, and has no week for a month's last day", () => {
    const { fills } = hedge({ weights: HALVES }, flat('2008-12-29', 'CHF', 1));
    expect(fills.map(({ day }) => day)).toEqual(fills.map(({ day }) => day).sort());
    const onLastDay = fills.filter(({ day, currency }) => day === toDay('2009-01-30') && currency === 'CAD');
    expect(onLastDay.map(({ quote }) => quote)).toEqual(['spot']);
  });
});

describe('a home currency other than USD', () => {
  const inEuros = (kind) =>
    currencyRun(kind, fx(CAD, flat('2008-12-30', 'EUR', 0.5), flat('2009-01-30', 'EUR', 0.8)), {
      weights: basket('2008-01-01', { CAD: 0.5, EUR: 0.5 }),
      'index.home': 'EUR',
    });

  test.each(['hedge', 'currency-index'])('has no exchange rate of its own in a %s', (kind) => {
    const { quotes } = inspect(inEuros(kind), 'EUR', toDay('2009-01-30'));
    expect(quotes.map(({ name }) => name)).toEqual(['deposit_rate']);
  });

  test('is crossed through USD', () => {
    // A Canadian dollar rises from 0.25 euros to 0.4, on half the index.
    expect([inEuros('hedge'), inEuros('currency-index')].map(({ on }) => on('2009-01-30'))).toEqual(
      close([70, 130]),
    );
  });

  test("converts an equity's levels from a third currency", () => {
    const { equity } = currencyRun(
      'hedge',
      fx(CAD, flat('2008-12-30', 'EUR', 0.5), flat('2009-01-30', 'EUR', 0.8)),
      {
        'index.home': 'EUR',
        'hedge.equity_currency': 'CAD',
        equity: levels({ '2008-12-31': 10, '2009-01-30': 10 }),
      },
    );
    expect([equity.unhedged.at(-1), equity.hedged.at(-1)]).toEqual(close([160, 100]));
  });
});

test('two redenominations in one month are no move', () => {
  const redenominated = (date, spot, ici) => [...flat(date, 'CAD', spot), ici];
  const index = hedge(
    {},
    redenominated('2009-01-05', 0.2, 10),
    redenominated('2009-01-12', 0.02, 100),
    redenominated('2009-01-19', 0.002, 1000),
  );
  expect(index.on('2009-01-30')).toBeCloseTo(100, 12);
  expect(inspect(index, 'CAD', toDay('2009-01-08')).quotes[0].value).toBe(0.002);
});

describe('hedged equity', () => {
  const hedged = (byDate) => hedge({ equity: levels(byDate), 'index.to': '2009-03-31' });
  const carried = ({ warnings }) => warnings.filter((each) => each.includes('The equity has no level'));

  test('carries its last level over a roll that has none, and has a level on each day that the equity has', () => {
    const index = hedged({ '2008-12-31': 50, '2009-01-15': 60, '2009-02-16': 90 });
    const on = (date) => index.equity.hedged[index.days.indexOf(toDay(date))];
    expect(['2009-01-15', '2009-01-30', '2009-02-16'].map(on)).toEqual(close([120, null, 180]));
    expect(carried(index)).toEqual([expect.stringContaining('on the roll of 2009-01-30, so')]);
    expect(valuesOf(equityMonthTable(index), 'equity_return')).toEqual([null, null, null]);
  });

  test("keeps January's gain on the forwards, though the equity has no level at its end", () => {
    const { equity } = hedge(
      { equity: levels({ '2008-12-31': 50, '2009-02-27': 50 }), 'index.to': '2009-02-27' },
      flat('2009-01-30', 'CAD', 2.5),
    );
    expect(equity.hedged.at(-1)).toBeCloseTo(120, 12);
  });

  test('misses no roll after its last level', () => {
    expect(carried(hedged({ '2008-12-31': 50 }))).toEqual([]);
  });
});

test('currencies are ranked by their spot move and carry together', () => {
  const points = (spotMove, carry) => ({ spotMove: [0, spotMove], carry: [0, carry] });
  const ranked = currencyTable({
    days: [0, 1],
    points: { A: points(0, 3), B: points(1, 1), C: points(5, -4), D: points(-1, 5) },
  });
  expect(valuesOf(ranked, 'currency')).toEqual(['D', 'A', 'B', 'C']);
});

test('cash that earns nothing is no idle setting', () => {
  expect(hedge({ 'hedge.cash': 0.1, 'hedge.cash_return': false }).warnings.join()).not.toContain(
    'changes nothing',
  );
});

describe('the workings of a day', () => {
  // The Canadian dollar has risen by a quarter, so that selling it has lost as much, before discounting at −3.6%.
  const index = hedge({ rate: -0.036, 'index.to': '2009-02-27' }, flat('2009-01-05', 'CAD', 1.6));
  const on = (date, typed?) => inspect(index, 'CAD', toDay(date), typed);

  test.each([
    ['2009-01-22', 'one-week + (one-month − one-week) × (odd days − 7) / (days in the month − 7)', '1 / 24'],
    ['2009-01-23', 'spot + (one-week − spot) × odd days / 7', '7 / 7'],
  ])('on %s interpolate as %s', (date, formula, fraction) => {
    expect(on(date).workings[1]).toMatchObject({ formula, numbers: `1.6 + (1.6 − 1.6) × ${fraction}` });
  });

  test("on a month's last day take the spot, and put only a negative figure in brackets", () => {
    const { workings, quotes } = on('2009-01-30');
    expect(workings[1].formula).toBe("the spot, on the month's last business day");
    expect(workings[3].formula).toBe('weight × spot at M−2');
    expect(workings.at(-1).numbers).toMatch(/^100\.000000 × \(1 \+ \(.25\.00000%\) \+ 0\.00000%\)$/);
    expect(on('2009-01-30', { spot: 2.5 }).workings.at(-1).numbers).toContain('(1 + 20.00000% + ');
    expect(quotes[0].fills).toEqual(['CAD spot: Carried from 2009-01-05.']);
  });

  test('in a later month are of that month', () => {
    expect(toIso(on('2009-02-02').month.rollDay)).toBe('2009-01-30');
  });

  test('take a typed quote at the very limit', () => {
    for (const typed of [{ deposit_rate: 5 }, { forward_1m: 1e12 }, { forward_1m: 1e-12 }])
      expect(on('2009-01-30', typed).level).toBeCloseTo(75, 12);
  });

  test('discount the spot move as they do the whole gain', () => {
    const place = index.days.indexOf(toDay('2009-01-20'));
    expect(index.points.CAD.spotMove[place]).toBeCloseTo(-25 / (1 - 10 * 0.0001), 10);
  });
});
