import { describe, expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';
import { factorWorld, worldFiles } from '../../support/risk.ts';
import { total } from '../../support/tables.ts';

const world = factorWorld({ size: 48, length: 520, seed: 7 });
const ONE_UNIVERSE = ['--set', 'schedule.oldest=1500'];
const DATE = ['--date', '2023-06-30'];

function filesOf(changed = world) {
  const { universe, securities, prices } = worldFiles(changed);
  return [
    ...['--universe', scratch('universe-2021-12-31.csv', universe)],
    ...['--securities', scratch('securities.csv', securities)],
    ...['--prices', scratch('prices.csv', prices)],
  ];
}

const rules = (parameters) =>
  scratch(
    'rules.json',
    JSON.stringify({
      name: 'Optimized',
      steps: [
        { id: 'parent', type: 'parent' },
        { id: 'best', type: 'optimize', parameters },
      ],
    }),
  );

async function run(...args) {
  const result = await command(...args);
  expect(result.code, result.err).toBe(0);
  const typed = (text) => (text === '' ? null : Number.isNaN(Number(text)) ? text : Number(text));
  const rows = result.rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, text]) => [name, typed(text)])),
  );
  return { ...result, rows };
}

const sumOf = ({ rows }, name) => total(rows.map((row) => row[name]));

describe('risk', () => {
  const risk = (...more) => run('risk', 'equal-weight', ...filesOf(), ...DATE, ...more);

  test('splits each figure into contributions that add up to it, and says whose model it is', async () => {
    const { rows, err } = await risk();
    const [{ predicted_volatility, predicted_tracking_error, predicted_beta }] = rows;
    expect(err).toMatch(
      /own factor model, which is not Barra's: 19 factors from 78 weekly returns up to 2023-06-30. The data allows no factor for quality/,
    );
    for (const table of ['sources', 'securities']) {
      const parts = await risk('--table', table);
      expect(['volatility', 'tracking_error', 'beta'].map((name) => sumOf(parts, `to_${name}`))).toEqual(
        close([predicted_volatility, predicted_tracking_error, predicted_beta]),
      );
    }
  });

  test("a country's exposure is its weight", async () => {
    const brazil = (await risk('--table', 'factors')).rows.find(({ factor }) => factor === 'Brazil');
    const inParent = total(world.parent.filter((_, i) => world.rows[i].country === 'BR'));
    expect(brazil).toMatchObject(
      close({ family: 'Country', exposure: 1 / 8, active_exposure: 1 / 8 - inParent }),
    );
  });

  test('takes another model, and refuses without prices', async () => {
    expect((await risk('--risk-model', 'ledoit-wolf', '--risk-days', 100)).err).toContain(
      'Ledoit-Wolf on 100 daily returns',
    );
    const bare = await command('risk', 'equal-weight', ...filesOf().slice(0, 2));
    expect([bare.code, bare.err]).toEqual([1, expect.stringContaining('this review has none')]);
  });
});

describe('frontier', () => {
  const frontier = async (methodology, column) => {
    const { rows } = await run('frontier', methodology, ...filesOf(), ...DATE, '--exposure', column);
    const [index] = rows;
    const beside = (id) =>
      rows.find(
        ({ series, tracking_error }) =>
          series === id && Math.abs(tracking_error - index.tracking_error) < 1e-6,
      );
    return { rows, index, bounded: beside('bounded'), free: beside('free') };
  };

  test('passes through an index that was optimized for the same column, and rises all along', async () => {
    const methodology = rules({ objective: 'max_score', score: 'cheapness', tracking_error_max: 0.03 });
    const { rows, index, free } = await frontier(methodology, 'cheapness');
    expect([index.tracking_error, free.exposure]).toEqual(close([0.03, index.exposure], 5));
    const curve = rows
      .filter(({ series }) => series === 'free')
      .map(({ active_exposure }) => active_exposure);
    expect(curve[0]).toBeCloseTo(0, 5);
    expect(curve).toEqual(curve.toSorted((a, b) => a - b));
  });

  test('goes toward less of a column that the index has less of', async () => {
    const { index, bounded, free } = await frontier(rules({ security_max: 0.1 }), 'volatility_style');
    expect(index.active_exposure).toBeLessThan(0);
    expect(bounded.exposure).toBeLessThan(index.exposure);
    expect(free.exposure).toBeLessThan(bounded.exposure);
  });
});

test('feasibility names the sectors that an optimize step cannot fill, and a limit that is on no group', async () => {
  const check = async (parameters) =>
    (await run('feasibility', rules(parameters), ...filesOf(), ...DATE)).rows;
  const tight = await check({ security_max: 0.021, sector_band: 0.001 });
  expect(tight[0].can_be_met).toBe('false');
  expect(tight[1].finding).toMatch(/There is no room for .* under .*the caps of/);
  expect(
    (await check({ security_max: 0.03, tracking_error_max: 0.001 })).map(({ finding }) => finding),
  ).toEqual([
    'No weights can meet all the limits.',
    expect.stringContaining('the tracking error maximum of 0.1% together with the security maximum of 3%'),
  ]);
  expect((await check({ security_max: 0.1 }))[0].can_be_met).toBe('true');
});

describe('a backtest', () => {
  test('predicts about the risk that it realises, and leaves out the reviews with too little history', async () => {
    const {
      rows: [whole],
      err,
    } = await run('backtest-risk', 'equal-weight', ...filesOf(), ...ONE_UNIVERSE);
    expect(err).toContain('2 reviews have too little history');
    // With 48 securities and half a year of history at first, both sides are rough.
    for (const name of ['volatility', 'tracking_error', 'beta'])
      expect(Math.abs(whole[`predicted_${name}`] / whole[`realised_${name}`] - 1)).toBeLessThan(0.25);
  });

  test('splits its active return by factor, with nothing left over', async () => {
    const table = async (name) =>
      (await run('backtest-risk', 'equal-weight', ...filesOf(), ...ONE_UNIVERSE, '--table', name)).rows;
    const last = (await run('backtest', 'equal-weight', ...filesOf(), ...ONE_UNIVERSE)).rows.at(-1);
    const sources = Object.fromEntries(
      (await table('sources')).map(({ source, contribution }) => [source, contribution]),
    );
    expect(sources.Total).toBeCloseTo((last.gross_usd - last.parent_gross_usd) / 100, 12);
    expect(Object.keys(sources)).toEqual([
      'Country',
      'Sector',
      'Style',
      'Specific',
      'Changes between reviews',
      'Periods without a model',
      'Total',
    ]);
    const styles = (await table('factors')).filter(({ family }) => family === 'Style');
    expect(total(styles.map(({ contribution }) => contribution))).toBeCloseTo(sources.Style, 12);
    expect(styles.find(({ factor }) => factor === 'Size').active_exposure).toBeLessThan(-0.5);
  });

  test.each(['factor', 'ledoit-wolf'])(
    'optimized on the %s model sees no price after a cut-off',
    async (model) => {
      const reviews = async (each) =>
        (
          await run(
            'backtest',
            rules({ security_max: 0.1 }),
            ...filesOf(each),
            ...ONE_UNIVERSE,
            '--set',
            `risk.model=${model}`,
            '--table',
            'reviews',
          )
        ).rows;
      const before = await reviews(world);
      const cutOff = world.history.days.indexOf(Date.parse(before[1].cut_off) / 86_400_000);
      const returns = new Map(
        [...world.history.returns].map(([id, series]) => [
          id,
          series.map((each, t) => (t > cutOff ? -3 * each : each)),
        ]),
      );
      const after = await reviews({ ...world, history: { ...world.history, returns } });
      const decided = ({ effective_names, active_share, largest_weight }) => [
        effective_names,
        active_share,
        largest_weight,
      ];
      expect(after.slice(0, 2).map(decided)).toEqual(before.slice(0, 2).map(decided));
      expect(decided(after[2])).not.toEqual(decided(before[2]));
    },
  );
});
