/** Where two rules meet on one security. A is the security under test; B, where there is one, only keeps the index alive. */
import { describe, expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { day, heldOn, levels, onA, sheetOf, SUNDAY } from '../../support/markets.ts';
import { recordsOf, valuesOf } from '../../support/tables.ts';

const B = Array(8).fill(60);
const lastOf = (run) => ['price_usd', 'gross_usd', 'net_usd'].map((name) => run.of(name).at(-1));

describe('what waits for a trade', () => {
  test('acts in the order of its ex-dates, each on the shares that the one before leaves', () => {
    // 3 on one share, a split in three, and 1 on each of those: 60 = 3 + 3 × (18 + 1).
    const run = levels({
      securities: { A: [60, null, null, null, 18] },
      dividends: onA({ ex_date: 3, amount: 1 }, { ex_date: 1, amount: 3 }),
      events: onA({ ex_date: 2, kind: 'split', new_shares: 3 }),
    });
    expect(lastOf(run)).toEqual(close([90, 100, 100]));
    expect(recordsOf(run.dividends)).toMatchObject([
      { date: day(4), gross: 3, points: close(5), treatment: 'Reinvested. Postponed' },
      { date: day(4), gross: 1, points: close(5) },
    ]);
  });

  test('tests a special dividend against the price that the one before leaves', () => {
    // 2 is 3.3% of 60, but 10% of the 20 that the split leaves.
    const run = levels({
      securities: { A: [60, null, null, 18] },
      dividends: onA({ ex_date: 2, kind: 'special', amount: 2 }),
      events: onA({ kind: 'split', new_shares: 3 }),
    });
    expect(lastOf(run)).toEqual(close([100, 100, 100]));
  });

  test('tests two special dividends of one day against the same price', () => {
    const run = levels({
      securities: { A: [60, 27.1] },
      dividends: onA({ kind: 'special', amount: 30 }, { kind: 'special', amount: 2.9 }),
    });
    expect(valuesOf(run.dividends, 'treatment')).toEqual(['Price adjustment factor', 'Reinvested']);
  });

  test.each([
    [40, 200],
    [42, 100],
  ])('takes up rights at %d by the price before a later dividend', (price, shares) => {
    const run = levels({
      securities: { A: [60, null, null, 39, 39] },
      events: onA({ kind: 'rights', new_shares: 1, price }),
      dividends: onA({ ex_date: 2, amount: 3 }),
    });
    expect(heldOn(run, 4).A).toBe(shares);
  });

  test('gives a special dividend that is known late its factor, if the price has not gone ex yet', () => {
    const priceIndexOf = (A) =>
      levels({ securities: { A }, dividends: onA({ kind: 'special', amount: 12, known_date: 2 }) }).of(
        'price_usd',
      )[4];
    expect([priceIndexOf([60, null, null, null, 48]), priceIndexOf([60, 48, 48, 48, 48])]).toEqual(
      close([100, 80]),
    );
  });

  test('is not settled by a deletion, which sells at the last price and overtakes a waiting addition', () => {
    const run = levels({
      securities: { A: [60, null, null, null, null, 27, 27], B },
      dividends: onA({ amount: 6 }),
      events: onA(
        { kind: 'split', new_shares: 2 },
        { kind: 'deletion' },
        { ex_date: 2, kind: 'addition' },
        { ex_date: 3, kind: 'deletion' },
      ),
    });
    expect([lastOf(run), heldOn(run, 6)]).toEqual(close([[100, 100, 100], { B: 100 }]));
  });
});

describe('a merger or delisting', () => {
  const ending = (events, more = {}) =>
    levels({ securities: { A: { country: 'US', prices: [60] }, B }, events: onA(...events), ...more });

  test('first pays a special dividend of the same day, in whichever order they are listed', () => {
    const events = [
      { kind: 'merger', cash: 48 },
      { kind: 'special_dividend', cash: 12 },
    ];
    // The net index pays 30% of 12 on half of its value of 120.
    expect([lastOf(ending(events)), lastOf(ending(events.toReversed()))]).toEqual(
      close(Array(2).fill([100, 100, 97])),
    );
  });

  test('pays its terms on the shares of a split that never traded', () => {
    const run = ending([
      { kind: 'split', new_shares: 4 },
      { ex_date: 3, kind: 'merger', new_shares: 0.3, other_id: 'B' },
    ]);
    expect([run.of('price_usd')[3], run.of('divisor_level')[3], heldOn(run, 4)]).toEqual(
      close([110, 110, { B: 220 }]),
    );
  });

  test('with no price leaves at the theoretical price after all that waited', () => {
    const run = ending(
      [
        { ex_date: 2, kind: 'split', new_shares: 2 },
        { ex_date: 3, kind: 'delisting' },
      ],
      {
        dividends: onA({ amount: 6 }),
      },
    );
    expect([...lastOf(run), run.of('divisor_level').at(-1)]).toEqual(close([95, 100, 98.5, 95]));
  });

  test('at nothing still pays what went ex before, and no rights are taken up', () => {
    const run = ending([
      { kind: 'capital_repayment', cash: 6 },
      { kind: 'rights', new_shares: 1, price: 10 },
      { ex_date: 2, kind: 'delisting', price: 0 },
    ]);
    expect([run.of('price_usd')[2], run.of('divisor_level')[2]]).toEqual(close([55, 55]));
  });

  test('ends a security once, though the file lists both', () => {
    const run = ending([
      { kind: 'delisting', price: 1 },
      { kind: 'merger', new_shares: 1, other_id: 'B' },
    ]);
    expect([run.of('price_usd')[2], heldOn(run, 3)]).toEqual(close([100, { B: 200 }]));
  });

  test('does not pay a dividend that goes ex after it, or is not known yet', () => {
    const dividends = onA({ ex_date: 5, amount: 6 }, { ex_date: 4, amount: 6, known_date: 6 });
    expect(lastOf(ending([{ ex_date: SUNDAY, kind: 'merger', cash: 60 }], { dividends }))).toEqual(
      close([100, 100, 100]),
    );
  });

  test.each([
    ['on the same day', [60, 30, 30, 30]],
    ['that still waits for a trade', [60, null, 30, 30]],
  ])("issues shares that the acquirer's split %s does not multiply", (_, prices) => {
    const run = levels({
      securities: { A: [60], B: prices },
      events: [
        ...onA({ kind: 'merger', new_shares: 2, other_id: 'B' }),
        { ex_date: 1, security_id: 'B', kind: 'split', new_shares: 2 },
      ],
    });
    expect([run.of('price_usd'), heldOn(run, 3)]).toEqual(close([[100, 100, 100, 100], { B: 400 }]));
  });

  test("says so if the acquirer's price is from before a payout of its own", () => {
    const warnings = (prices) =>
      levels({
        securities: { A: [60], B: prices },
        events: onA({ kind: 'merger', new_shares: 1, other_id: 'B' }),
        dividends: [{ ex_date: 1, security_id: 'B', amount: 1 }],
      }).warnings.join();
    expect(warnings([60, null, 59])).toContain(`not made up for: B for A on ${day(1)}.`);
    expect(warnings([60, 59, 59])).not.toContain('not made up for');
  });
});

describe('a Sunday price', () => {
  const withSunday = (price, monday, more) =>
    levels({
      securities: { A: [60, 60, 60, 60, null, ...monday], B },
      rows: [{ date: SUNDAY, security_id: 'A', ...(typeof price === 'number' ? { price } : price) }],
      ...more,
    });

  test("is not a trade on Monday's ex-date", () => {
    const run = withSunday(60, [null, 45], { dividends: onA({ ex_date: 5, kind: 'special', amount: 15 }) });
    expect([run.of('price_usd').slice(4, 7), valuesOf(run.dividends, 'date')]).toEqual(
      close([[100, 100, 100], [day(6)]]),
    );
  });

  test("after a split makes Monday's dividend one for each new share", () => {
    const run = withSunday(20, [19], {
      events: onA({ ex_date: SUNDAY, kind: 'split', new_shares: 3 }),
      dividends: onA({ ex_date: 5, amount: 1 }),
    });
    expect([run.of('price_usd')[5], run.of('gross_usd')[5]]).toEqual(close([97.5, 100]));
  });

  test('after rights that are offset leaves a waiting dividend to the shares that the index keeps', () => {
    const run = withSunday(40, [null, 36], {
      events: onA({ ex_date: SUNDAY, kind: 'rights', new_shares: 1, price: 20 }),
      dividends: onA({ ex_date: 5, amount: 4 }),
      holdings: [{ date: 0, security_id: 'A', weight: 1 }],
      set: { 'levels.follow': 'none' },
    });
    expect([run.of('price_usd')[6], run.of('gross_usd')[6]]).toEqual(close([90, 100]));
  });

  test("with a count of shares still gains those issued in Monday's merger", () => {
    const events = [{ ex_date: 5, security_id: 'B', kind: 'merger', new_shares: 1, other_id: 'A' }];
    expect(heldOn(withSunday({ price: 60, shares: 110 }, [60, 60], { events }), 6)).toEqual({ A: 210 });
  });

  test("takes Sunday's factor and not Monday's", () => {
    const run = withSunday(33, [11], {
      events: onA(
        { ex_date: SUNDAY, kind: 'split', new_shares: 2 },
        { ex_date: 5, kind: 'split', new_shares: 3 },
      ),
    });
    expect([valuesOf(run.sundays, 'net_local'), run.of('price_usd')[5]]).toEqual(close([[105], 105]));
  });

  test("with a factor that Monday's row repeats is adjusted once", () => {
    const run = withSunday({ price: 33, paf: 2 }, [{ price: 36, paf: 2 }]);
    expect([valuesOf(run.sundays, 'price_usd'), run.of('price_usd')[5]]).toEqual(close([[105], 110]));
  });

  test('with a count of shares is still split on Monday', () => {
    const run = withSunday({ price: 60, shares: 110 }, [30, 30], {
      events: onA({ ex_date: 5, kind: 'split', new_shares: 2 }),
    });
    expect(heldOn(run, 6).A).toBe(220);
  });

  test("stands at Friday's close if what it hands out has no price until Monday", () => {
    const run = levels({
      securities: {
        A: [60, 60, 60, 60, 60, 50],
        W: { inclusion_factor: 0, prices: [...Array(5).fill(null), 10] },
      },
      rows: [{ date: SUNDAY, security_id: 'A', price: 50 }],
      events: onA({ ex_date: SUNDAY, kind: 'distribution', new_shares: 1, other_id: 'W' }),
    });
    expect([valuesOf(run.sundays, 'price_usd'), run.of('price_usd')[5]]).toEqual(close([[100], 100]));
  });

  test('has a level even if the prices end on it, and a Saturday has none', () => {
    const sundays = (date) =>
      recordsOf(
        levels({ securities: { A: [60, 60, 60, 60, 60] }, rows: [{ date, security_id: 'A', price: 63 }] })
          .sundays,
      );
    expect([sundays(SUNDAY), sundays('2024-01-06')]).toMatchObject([
      [{ date: SUNDAY, gross_local: close(105) }],
      [],
    ]);
  });
});

describe('a spin-off that trades later', () => {
  const spinOff = { kind: 'spin_off', new_shares: 0.25, other_id: 'S' };
  const spinning = (A, events, more = {}) =>
    levels({
      securities: { A, S: { shares: 0, prices: [null, null, null, 24, 48] } },
      events: onA(...events),
      ...more,
    });

  test.each([60, 63])("is not lost if its parent's price goes to %d", (price) => {
    const run = spinning([60, price], [spinOff]);
    const expected = [60, price, price, price + 6, price + 12].map((worth) => worth / 0.6);
    expect([run.of('price_usd'), run.of('divisor_level')]).toEqual(close([expected, expected]));
    const contributions = sheetOf(run.ask({ type: 'contributions', to: day(3) }), 'securities');
    expect(contributions.find(({ security_id }) => security_id === 'A (detached)').contribution).toBeCloseTo(
      0.1,
      12,
    );
  });

  test('is worth the fall from the price that a consolidation leaves', () => {
    const run = spinning([18, 48], [{ kind: 'consolidation', old_shares: 3, new_shares: 1 }, spinOff]);
    expect(run.of('price_usd').slice(0, 4)).toEqual(close([100, 100, 100, 100]));
  });

  test.each([1, 2])('is not worth the fall by a dividend of day %d too', (ex_date) => {
    const run = spinning([60, null, 51], [spinOff], { dividends: onA({ ex_date, amount: 3 }) });
    expect(run.of('gross_usd').slice(0, 4)).toEqual(close([100, 100, 100, 100]));
  });

  test('is worth what a given factor or price says', () => {
    const given = [{ paf: 1.2 }, { price: 40 }].map((more) =>
      spinning([60, 50], [{ ...spinOff, ...more }]).of('price_usd'),
    );
    expect(given).toEqual(close(Array(2).fill([100, 100, 100, 56 / 0.6, 62 / 0.6])));
  });

  test('brings the shares that its own split has made of those owed', () => {
    const run = levels({
      securities: { A: [60, 54], S: { shares: 0, prices: [null, null, null, 12, 12] } },
      events: [...onA(spinOff), { ex_date: 2, security_id: 'S', kind: 'split', new_shares: 2 }],
    });
    expect([run.of('price_usd')[4], heldOn(run, 4)]).toEqual(close([100, { A: 100, S: 50 }]));
  });

  test('is named for as long as it has not traded', () => {
    const run = levels({ securities: { A: [60, 54] }, events: onA(spinOff) });
    expect(run.warnings).toContain('A spin-off from A has not traded yet, and is held at a fixed price.');
  });
});

describe('a given factor', () => {
  test('on a row with no price waits for the next, and so does its count of shares', () => {
    const run = levels({
      securities: { A: [60, { paf: 3, shares: 300 }, null, 20, 22], B: [60, 60, 66, 66, 66] },
    });
    expect(run.of('price_usd')).toEqual(close([100, 100, 105, 105, 110]));
  });

  test('multiplies the shares of a later dividend, even if the company is then worthless', () => {
    const run = levels({
      securities: { A: [60, { paf: 2 }], B },
      dividends: onA({ ex_date: 2, amount: 3 }),
      events: onA({ ex_date: 3, kind: 'delisting', price: 0 }),
    });
    expect(lastOf(run).slice(0, 2)).toEqual(close([50, 55]));
  });

  test('of 1 on a row with no price says nothing', () => {
    const run = levels({
      securities: { A: [60, { paf: 1 }, 30] },
      events: onA({ kind: 'split', new_shares: 2 }),
    });
    expect(run.of('price_usd')).toEqual(close([100, 100, 100]));
  });

  test('on a special dividend leaves its tax, even below 5%', () => {
    const run = levels({
      securities: { A: { country: 'US', prices: [60, 58] } },
      events: onA({ kind: 'special_dividend', cash: 2, paf: 1.05 }),
    });
    expect(lastOf(run)).toEqual(close([101.5, 101.5, 100.5]));
  });

  test.each([
    ['an event', 50, 1.25],
    ['a price row', { price: 50, paf: 1.25 }, null],
  ])('on %s leaves the shares to the terms', (_, row, paf) => {
    const run = levels({
      securities: { A: [60, row, 50] },
      events: onA({ kind: 'rights', new_shares: 0.5, price: 30, paf }),
    });
    const [level, byDivisor, value] = ['price_usd', 'divisor_level', 'market_value'].map(
      (name) => run.of(name)[1],
    );
    expect([level, byDivisor, value, heldOn(run, 2).A]).toEqual(
      close([62.5 / 0.6, 62.5 / 0.6, 5000, 150], 9),
    );
    expect(recordsOf(run.events)).toMatchObject([{ paf: close(1.25), share_factor: 1.5, price: 50 }]);
  });

  test('on a price row replaces those of all that waited, and no later one', () => {
    const run = levels({
      securities: { A: [60, null, { paf: 6 }, null, 5, 5] },
      events: onA(...[2, 2.5, 2].map((new_shares, i) => ({ ex_date: i + 1, kind: 'split', new_shares }))),
    });
    expect([run.of('price_usd')[4], heldOn(run, 5).A]).toEqual(close([100, 1000]));
  });

  test('with no event keeps its weight in an index of holdings', () => {
    const holdings = ['A', 'B'].map((security_id) => ({ date: 0, security_id, weight: 0.5 }));
    const story = { securities: { A: [60, { price: 20, paf: 3, shares: 300 }, 22], B }, holdings };
    for (const follow of ['events', 'all', 'none'])
      expect(levels({ ...story, set: { 'levels.follow': follow } }).of('price_usd')[2]).toBeCloseTo(105, 12);
  });
});

describe('a redenomination', () => {
  const fx = { TRY: [2000, 2000, { spot: 2, ici: 1000 }] };
  const inLira = (prices, more) => levels({ securities: { A: { currency: 'TRY', prices } }, fx, ...more });

  test('applies to the amounts of all that waits across it', () => {
    // 60 = 3 + 6 + (2 × 35.5 − 20).
    const run = inLira([60_000, null, null, 35.5], {
      dividends: onA({ amount: 3000 }),
      events: onA(
        { kind: 'capital_repayment', cash: 6000 },
        { kind: 'rights', new_shares: 1, price: 20_000 },
      ),
    });
    expect(lastOf(run)).toEqual(close([95, 100, 100]));
  });

  test('applies to the price when a special dividend was confirmed, and to a late default', () => {
    const special = inLira([60_000, null, 57], {
      dividends: onA({ kind: 'special', amount: 3000, confirmed_price: 50_000 }),
    });
    const unpaid = inLira([60_000, 60_000, 60, 60], {
      dividends: onA({ amount: 600 }, { kind: 'default', known_date: 2 }),
    });
    expect([lastOf(special)[0], lastOf(unpaid)[1]]).toEqual(close([100, 101 * 0.99]));
  });

  test("applies to last year's dividend, where that is the estimate", () => {
    const run = inLira([60_000, 60_000, 60, 60], {
      dividends: onA({ ex_date: '2023-01-05', amount: 1200 }, { ex_date: 3, kind: 'estimate' }),
    });
    expect(lastOf(run)[1]).toBeCloseTo(102, 12);
  });

  test("on a Monday applies to Sunday's price, and to a dividend that went ex then", () => {
    const run = levels({
      securities: { A: { currency: 'TRY', prices: [...Array(5).fill(60_000), 57] } },
      rows: [{ date: SUNDAY, security_id: 'A', price: 57 }],
      fx: { TRY: [...Array(5).fill(2000), { spot: 2, ici: 1000 }] },
      dividends: onA({ ex_date: SUNDAY, amount: 3 }),
    });
    expect([recordsOf(run.sundays)[0], lastOf(run)[1]]).toMatchObject(
      close([{ price_local: 95, price_usd: 95 }, 100]),
    );
  });
});
