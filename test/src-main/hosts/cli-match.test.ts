import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { generateFund } from '../../../src-main/demo/fund.ts';
import { close } from '../../support/close.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';
import { fundCsvFiles, holdingsCsv } from '../../support/funds.ts';
import { valuesOf } from '../../support/tables.ts';

const holding = (security_id, name, more = {}) => ({
  security_id,
  name,
  shares: 1000,
  market_value: 500_000,
  ...more,
});
const fundFile = (...holdings) => scratch('fund.csv', holdingsCsv('2024-03-04', holdings));
const figures = ({ rows }, name) => rows.map((row) => Number(row[name]));
const csv = (name, ...lines) => scratch(name, lines.join('\n'));

const INDIAN = { country: 'IN', exchange: 'National Stock Exchange Of India', currency: 'INR', fx_rate: 80 };

describe('a fund against a screener', () => {
  const SMALL = { market_value: 50_000 };
  const rest = [...'ABCDEFGHI'].map((letter) => holding(`Q${letter}`, `QU${letter}X INC`, SMALL));
  const fund = () =>
    fundFile(
      holding('HAX', 'HIMAL AEROSPACE LTD', INDIAN),
      holding('BRNB', 'BORNEO INC CLASS B', SMALL),
      holding('GAM', 'GAMMA INC'),
      ...rest,
    );
  const screener = () =>
    csv(
      'screener.csv',
      'Ticker,Company,Country,P/B',
      'HAX,Hallmax Co,USA,5',
      'BRN-B,Borneo Incorporated,USA,10',
      'GMA,Greater Motors,USA,20',
      ...rest.map(({ security_id, name }, i) => `${security_id},${name},USA,${1 + i}`),
    );
  const pairsOf = ({ rows }) =>
    rows.slice(0, 3).map(({ security_id, matched_id }) => [security_id, matched_id]);
  const review = (...more) =>
    command('review', 'em-value-factor-select', '--universe', fund(), '--fundamentals', screener(), ...more);

  it('is matched with a basis, and its edited output serves as a crosswalk', async () => {
    const first = await command('match', fund(), screener());
    expect(pairsOf(first)).toEqual([
      ['HAX', ''],
      ['BRNB', 'BRN-B'],
      ['GAM', ''],
    ]);
    expect(first.rows[1].basis).toBe('Ticker and name');
    const edited = first.out.replace('BRNB,BRN-B', 'BRNB,').replace('GAM,,', 'GAM,GMA,');
    const second = await command(
      'match',
      fund(),
      screener(),
      '--crosswalk',
      scratch('crosswalk.csv', edited),
    );
    expect(pairsOf(second)).toEqual([
      ['HAX', ''],
      ['BRNB', ''],
      ['GAM', 'GMA'],
    ]);
  });

  it("takes no other company's ratios or name into a review, and says how little was found", async () => {
    const { rows, err } = await review();
    expect(rows.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['BORNEO INC CLASS B', 'HIMAL AEROSPACE LTD']),
    );
    expect(rows.find(({ security_id }) => security_id === 'HAX').value_score).toBe('-3');
    expect(err).toContain('HAX (HIMAL AEROSPACE LTD) / Hallmax Co');
    expect(err).toContain('only 10 of 12 securities, with 33.3% of the weight');
  });

  it('repeats a saved run on its own pairs, without the crosswalk that made them', async () => {
    const workspace = ['--workspace', scratch('workspace.iwb')];
    const crosswalk = `fundamentals:${csv('crosswalk.csv', 'security_id,matched_id', 'GAM,GMA')}`;
    const saved = await review('--crosswalk', crosswalk, '--save', 'Value', ...workspace);
    expect(saved.out).not.toBe((await review()).out);
    expect((await command('runs', 'verify', 'Value', ...workspace)).code).toBe(0);
    expect((await command('review', 'run:Value', ...workspace)).out).toBe(saved.out);
    const { rows } = await command('runs', 'export', 'Value', '--table', 'matches', ...workspace);
    expect(rows).toContainEqual(
      expect.objectContaining({ security_id: 'GAM', matched_id: 'GMA', basis: 'Accepted by the analyst' }),
    );
  });

  it('refuses a crosswalk that gives one security two partners, naming the row', async () => {
    const crosswalk = csv('crosswalk.csv', 'security_id,matched_id', 'GAM,GMA', 'HAX,GMA');
    const { code, err } = await command('match', fund(), screener(), '--crosswalk', crosswalk);
    expect([code, err]).toEqual([
      1,
      expect.stringContaining('row 3, column "matched_id": "GMA" is already matched with "GAM"'),
    ]);
  });
});

describe('two downloads of one fund', () => {
  const KOREAN = { country: 'KR', exchange: 'Korea Exchange (Stock Market)', currency: 'KRW' };
  const download = (ticker) => fundFile(holding(ticker, 'SELORA LTD', KOREAN), holding('GAM', 'GAMMA INC'));

  it('meet as universe and current weights, in a reconciliation and in a comparison', async () => {
    const workspace = ['--workspace', scratch('workspace.iwb')];
    const review = await command(
      'review',
      'equal-weight',
      '--universe',
      download('000990'),
      '--current',
      download('990'),
      '--save',
      'New',
      ...workspace,
    );
    expect(review.err).not.toContain('left the parent');
    const reconciled = await command('reconcile', 'run:New', '--published', download('990'), ...workspace);
    expect(reconciled.rows.map(({ status }) => status)).toEqual(['Matched', 'Matched']);
    await command('review', 'equal-weight', '--universe', download('990'), '--save', 'Old', ...workspace);
    expect(figures(await command('compare', 'Old', 'New', ...workspace), 'names_in')).toEqual([0, 0]);
  });
});

it('share classes share an issuer only when the suggestion is taken', async () => {
  const fund = fundFile(
    holding('ZEPH', 'ZEPHYR INC CLASS C'),
    holding('ZEPHL', 'ZEPHYR INC CLASS A'),
    holding('GAM', 'GAMMA INC'),
  );
  const weightOfGamma = ({ rows }) => Number(rows.find(({ security_id }) => security_id === 'GAM').weight);
  const plain = await command('review', 'equal-weight', '--universe', fund);
  expect(plain.err).toMatch(/ZEPHL with ZEPH\. This is a suggestion/);
  expect(weightOfGamma(plain)).toBeCloseTo(1 / 3, 12);
  expect(
    weightOfGamma(await command('review', 'equal-weight', '--universe', fund, '--suggested-issuers')),
  ).toBeCloseTo(1 / 2, 12);
});

describe('holdings as the securities', () => {
  const levels = (fund, prices, ...more) =>
    command('levels', '--securities', fund, '--prices', csv('prices.csv', ...prices), ...more);

  it('are weighted by market value on their own date, whatever the closes are adjusted for', async () => {
    const fund = fundFile(holding('HAX', 'HIMAL', INDIAN), holding('GAM', 'GAMMA'));
    const fx = csv('fx.csv', 'date,currency,spot', '2024-03-01,INR,80');
    const result = await levels(
      fund,
      ['Date,HAX.NS,GAM', '2024-03-01,1,1', '2024-03-04,40000,50', '2024-03-05,40000,60'],
      '--fx',
      fx,
    );
    expect(result.rows.map(({ date }) => date)).toEqual(['2024-03-04', '2024-03-05']);
    expect(figures(result, 'price_usd')).toEqual(close([100, 110], 9));
    expect(result.err).toContain("1 close is far from the fund's own price: GAM (50 against 500)");
  });

  it('list every holding that has no price, and can leave them out with their dividends', async () => {
    const others = [...'ABCDEFGHIJKLMNO'].map((letter) => holding(`Q${letter}`, `Q${letter} INC`));
    const [fund, prices] = [
      fundFile(holding('GAM', 'GAMMA'), ...others),
      ['Date,GAM,ZZZ', '2024-03-04,500,1', '2024-03-05,550,1'],
    ];
    const refused = await levels(fund, prices);
    expect(refused.code).toBe(1);
    expect(refused.err).toMatch(
      /15 securities, with 93\.8% of the weight, have no price .*QA, .*QN and QO\..*--leave-out-unpriced/,
    );
    const dividends = csv(
      'dividends.csv',
      'ex_date,security_id,amount',
      '2024-03-05,QA,1',
      '2024-03-05,ZZZ,1',
      '2024-03-05,GAM,5',
    );
    expect(
      figures(await levels(fund, prices, '--leave-out-unpriced', '--dividends', dividends), 'gross_usd'),
    ).toEqual(close([100, 111], 9));
  });
});

describe('doubts across tables', () => {
  function levels(closes, tables = {}, ...more) {
    const prices = closes.map((price, i) => `2024-03-0${4 + i},AAA,${price}`);
    const headers = {
      events: 'ex_date,security_id,kind,new_shares',
      dividends: 'ex_date,security_id,amount',
      holdings: 'date,security_id,weight',
    };
    return command(
      ...[
        'levels',
        '--securities',
        csv('securities.csv', 'security_id,currency,shares,country', 'AAA,USD,100,US'),
      ],
      ...['--prices', csv('prices.csv', 'date,security_id,price', ...prices)],
      ...Object.entries(tables).flatMap(([role, rows]) => [
        `--${role}`,
        csv(`${role}.csv`, headers[role], rows),
      ]),
      ...more,
    );
  }

  it.each([
    ['no split or dividend to explain it: AAA on 2024-03-05 (100 to 50)', [100, 50], {}],
    ['closes that do not show it: AAA on 2024-03-05', [50, 51], { events: '2024-03-05,AAA,split,10' }],
    [
      'split and dividend are counted: AAA on 2024-03-05 (a return of -75%)',
      [100, 50],
      { events: '2024-03-05,AAA,split,0.5' },
    ],
    [
      'did not fall by it: AAA on 2024-03-05 (40 on a price of 50)',
      [50, 50],
      { dividends: '2024-03-05,AAA,40' },
    ],
    [
      'after its delisting or merger: AAA on 2024-03-06',
      [50, 50, 50],
      { events: '2024-03-05,AAA,delisting,', holdings: '2024-03-06,AAA,1' },
    ],
  ])('say "%s"', async (words, closes, tables) => {
    const { code, err } = await levels(closes, tables);
    expect([code, err]).toEqual([0, expect.stringContaining(words)]);
  });

  it('are not raised by a split and a large dividend that the closes show, or by an event before the first close', async () => {
    const { code, err } = await levels([100, 50, 30], {
      events: '2024-03-04,AAA,split,3\n2024-03-05,AAA,split,2',
      dividends: '2024-03-06,AAA,20',
    });
    expect([code, err]).toEqual([0, expect.not.stringMatching(/In \d+ case/)]);
  });

  it('offer to restore adjusted closes, which gives the price and the total return that were traded', async () => {
    // Traded at 100, at 96 after a dividend of 4, and at 50 after a split. The vendor halves the first two and the dividend.
    const history = csv(
      'AAA.csv',
      'Date,Open,High,Low,Close,Volume,Dividends,Stock Splits',
      ...[
        [48, 0, 0],
        [48, 2, 0],
        [50, 0, 2],
      ].map(
        ([price, cash, split], i) => `2024-03-0${4 + i} 00:00:00-05:00,1,1,1,${price},9,${cash},${split}`,
      ),
    );
    const securities = csv('securities.csv', 'security_id,currency,shares,country', 'AAA,USD,100,US');
    const run = (...more) =>
      command(
        'levels',
        '--securities',
        securities,
        '--prices',
        history,
        '--dividends',
        history,
        '--events',
        history,
        ...more,
      );
    expect((await run()).err).toMatch(
      /adjusted for dividends: AAA on 2024-03-05.*--adjusted-closes splits-and-dividends/,
    );
    const restored = await run('--adjusted-closes', 'splits-and-dividends');
    expect(restored.err).not.toMatch(/In \d+ case/);
    expect(figures(restored, 'price_usd')).toEqual(close([100, 96, 100], 9));
    expect(figures(restored, 'gross_usd')).toEqual(close([100, 100, 10_000 / 96], 9));
  });
});

describe("a fund's history", () => {
  const fund = generateFund(3, { companies: 9, days: 24 });
  const published = valuesOf(fund.levels, 'level').map((level) => level / 10);

  it('gives the levels from a folder whose files are dated a weekday late, once told so', async () => {
    const folder = join(dirname(scratch('x')), 'fund');
    mkdirSync(folder);
    for (const { name, text } of fundCsvFiles(fund, 1)) writeFileSync(join(folder, name), text);
    const late = await command('levels', '--fund-history', folder);
    expect(late.err).toMatch(/--date-shift -1/);
    expect(late.err).toMatch(/only the price levels mean anything/);
    const result = await command(
      'levels',
      '--fund-history',
      folder,
      '--date-shift',
      '-1',
      '--confirm',
      'all',
    );
    expect(result.rows[0].date).toBe('2023-12-01');
    expect(figures(result, 'price_usd')).toEqual(close(published.slice(0, -1), 2));
  });

  it('is backtested from a zip, and its parent follows the index', async () => {
    const zip = scratch(
      'fund.zip',
      zipSync(Object.fromEntries(fundCsvFiles(fund).map(({ name, text }) => [name, strToU8(text)]))),
    );
    const settings = [
      'schedule.months=12',
      'schedule.day=third-friday',
      'schedule.cut_off=0',
      'schedule.announcement=0',
    ];
    const result = await command(
      'backtest',
      'equal-weight',
      '--fund-history',
      zip,
      '--confirm',
      'all',
      ...settings.flatMap((each) => ['--set', each]),
    );
    // The third Friday of December is the eleventh weekday.
    expect(figures(result, 'parent_price_usd')).toEqual(
      close(
        published.slice(10).map((level) => (100 * level) / published[10]),
        2,
      ),
    );
  });

  it('is a wrong call beside prices, as its options are without it', async () => {
    const prices = ['--securities', 'a.csv', '--prices', 'b.csv'];
    expect((await command('levels', '--fund-history', 'folder', ...prices)).code).toBe(2);
    expect((await command('levels', '--date-shift', '-1', ...prices)).code).toBe(2);
    expect((await command('levels')).err).toContain("required option '--securities <file>' not specified");
  });
});
