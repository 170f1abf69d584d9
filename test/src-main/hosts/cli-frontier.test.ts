import { expect, test } from 'vitest';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';
import { closeToAll, LOOSE } from '../../support/frontier.ts';

const SETTINGS = { ...LOOSE, 'country_cap.two_largest': 0.4, 'size.coverage': 1 };

/** A security's country is the first two letters of its identifier. */
const universe = (caps, atvrs = {}) =>
  scratch(
    'universe.csv',
    [
      'security_id,country,sector,float_cap,atvr,low_foreign_room,first_trade_date',
      ...Object.entries(caps).map(
        ([id, cap]) => `${id},${id.slice(0, 2)},Energy,${cap},${atvrs[id] ?? 0.5},no,2000-01-03`,
      ),
    ].join('\n'),
  );

const review = (file, ...more) =>
  command(
    ...['review', 'frontier-100', '--universe', file, '--date', '2024-05-31'],
    ...Object.entries(SETTINGS).flatMap(([key, value]) => ['--set', `${key}=${value}`]),
    ...more,
  );
const after = ({ out }) => ['--current', scratch('current.csv', out)];
const weights = ({ rows }) =>
  Object.fromEntries(
    rows.filter(({ weight }) => weight > 0).map((row) => [row.security_id, Number(row.weight)]),
  );
const inProportion = (sizes) => {
  const total = Object.values(sizes).reduce((a, b) => a + b);
  return closeToAll(
    expect,
    Object.fromEntries(Object.entries(sizes).map(([id, size]) => [id, size / total])),
  );
};

// VN and KE have 60%, so their factor is 40 / 60, and the others' is 60 / 40.
const CAPS = { VN1: 30, KE1: 30, MA1: 10, NG1: 10, OM1: 10, RO1: 10 };
const CAPPED = { VN1: 20, KE1: 20, MA1: 15, NG1: 15, OM1: 15, RO1: 15 };

test('a semi-annual review reads its constituents from the last output, and buffers their ATVR', async () => {
  const first = await review(universe(CAPS));
  expect(weights(first)).toEqual(inProportion(CAPPED));
  const second = await review(universe({ ...CAPS, BD1: 50 }, { MA1: 0.07, BD1: 0.07 }), ...after(first));
  expect(weights(second)).toEqual(inProportion(CAPPED));
});

test('quarterly reviews hand the capping factors on, and do not cap again', async () => {
  const first = await review(universe(CAPS));
  // The minimum is 10, so a newcomer needs more than 18.
  const caps = { ...CAPS, VN2: 21, MA2: 18 };
  const august = await review(universe(caps), '--kind', 'quarterly', ...after(first));
  expect(weights(august)).toEqual(inProportion({ ...CAPPED, VN2: 14 }));

  const rest = Object.fromEntries(Object.entries(caps).filter(([id]) => id !== 'RO1'));
  const next = await review(universe({ ...rest, MA2: 20 }), '--kind', 'quarterly', ...after(august));
  expect(weights(next)).toEqual(
    inProportion({ VN1: 20, KE1: 20, MA1: 15, NG1: 15, OM1: 15, VN2: 14, MA2: 30 }),
  );
});

test.each([
  ['four', [0.4, 0.6, 0.8, 1]],
  ['seven', [1, 2, 3, 4, 5, 6, 7].map((phase) => phase / 7)],
])('the %s phases chain through their own output', async (schedule, done) => {
  let last = await review(universe(CAPS));
  // BD1 replaces RO1. Both indexes are worth 100, so a step in value is the same step in weight.
  const file = universe({ ...CAPS, BD1: 10 }, { RO1: 0.01 });
  for (const [i, part] of done.entries()) {
    last = await review(file, '--set', `phasing.schedule=${schedule}`, '--phase', i + 1, ...after(last));
    const { RO1, ...staying } = CAPPED;
    expect(weights(last)).toEqual(
      inProportion({ ...staying, BD1: 15 * part, ...(part < 1 && { RO1: RO1 * (1 - part) }) }),
    );
  }
});

test('the last of the four phases takes the quarterly additions, and caps the countries afresh', async () => {
  const phased = ['--set', 'phasing.schedule=four', '--phase'];
  const first = await review(universe(CAPS), ...phased, 1, ...after(await review(universe(CAPS))));
  const last = await review(
    universe({ ...CAPS, VN2: 20 }),
    ...phased,
    4,
    '--kind',
    'quarterly',
    ...after(first),
  );
  // VN and KE have 50 and 30, which halve to 40%. The others' 15% each is just the capped second.
  expect(weights(last)).toEqual(inProportion({ ...CAPPED, VN1: 15, VN2: 10, KE1: 15 }));
});

test.each([
  [['--kind', 'quarterly'], 'needs --current'],
  [['--set', 'screens.markets=VN,KE'], 'no other country to take the rest'],
  [['--set', 'concentration.rule=25/50'], '6 issuers can hold only 70'],
  [['--set', 'screens.atvr=60%'], 'Fails the ATVR screen: 6'],
])('%j is refused with the reason', async (args, reason) => {
  const { code, out, err } = await review(universe(CAPS), ...args);
  expect([code > 0, out, err]).toEqual([true, '', expect.stringContaining(reason)]);
});
