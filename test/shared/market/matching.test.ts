import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { identitiesOf } from '../../../shared/market/matching/identity.ts';
import { suggestIssuers } from '../../../shared/market/matching/issuers.ts';
import { matchedPairs, matchSecurities } from '../../../shared/market/matching/match.ts';
import { compareNames, readName } from '../../../shared/market/matching/name.ts';
import { coverageOf, matchLines } from '../../../shared/market/matching/report.ts';
import { generateFund } from '../../../src-main/demo/fund.ts';
import { recordsOf, table } from '../../support/tables.ts';

const row = (security_id, name?, country?, more?) => ({
  security_id,
  ...(name && { name }),
  ...(country && { country }),
  ...more,
});
const held = (id, name, country, exchange) =>
  row(id, name, country, { listed_ticker: id.split('#')[0], exchange });
const matches = (left, right, rulings?) =>
  matchSecurities(identitiesOf(table(left)), identitiesOf(table(right)), rulings);

/** For each left security, "status other basis". */
const outcomes = (left, right, rulings?) =>
  matchLines(matches(left, right, rulings)).map(({ status, other, basis }) =>
    [status, other?.id, basis].join(' ').trim(),
  );

// The check digits of these fictional codes come from a separate calculation.
const [ISIN, CUSIP, SEDOL] = ['US00999Z1057', '00999Z105', '0999993'];

describe('codes', () => {
  it.each([
    ['an ISIN in a column, against one as the identifier', { isin: ISIN }, row(ISIN), 'isin'],
    ['the CUSIP inside an American ISIN', { isin: ISIN }, row('Q', null, null, { cusip: CUSIP }), 'cusip'],
    [
      'a CUSIP without its check digit',
      { cusip: CUSIP },
      row('Q', null, null, { CUSIP: '00999Z10' }),
      'cusip',
    ],
    [
      'a SEDOL that Excel took for a number',
      { sedol: SEDOL },
      row('Q', null, null, { SEDOL: 999993 }),
      'sedol',
    ],
  ])('pairs by %s', (_, codes, other, basis) => {
    expect(outcomes([row('ALPH', null, null, codes)], [other])).toEqual([
      `matched ${other.security_id} ${basis}`,
    ]);
  });

  it('takes no placeholder and no mistyped code for evidence', () => {
    const withCodes = (id) => row(id, null, null, { isin: 'US00999Z1094', sedol: '0000000', cusip: '-' });
    expect(outcomes([withCodes('ALPH')], [withCodes('BETA')])).toEqual(['missing']);
  });
});

describe('tickers', () => {
  it.each([
    ['BRNB', 'US', 'NYSE', ['BRN-B', 'BRN.B', 'BRN/B US Equity', 'BRNb.N', 'NYSE:BRN.B', 'brn-b.us']],
    ['000990', 'KR', 'Korea Exchange (Stock Market)', ['990', '000990.KS', '000990 KS Equity']],
    ['77', 'CN', 'Hong Kong Exchanges And Clearing Ltd', ['0077.HK', '77 HK']],
    ['NORD B', 'SE', 'Nasdaq Omx Nordic', ['NORD-B.ST', 'NORDB SS Equity']],
    ['ALPH.R', 'TH', 'Stock Exchange Of Thailand', ['ALPH.BK', 'ALPH-R TB Equity']],
  ])('finds %s in every style', (id, country, exchange, spellings) => {
    for (const other of spellings)
      expect(outcomes([held(id, 'Alpha', country, exchange)], [row(other)])[0]).toContain(
        `matched ${other} `,
      );
  });

  it('tells two holdings with one ticker apart by their markets', () => {
    const left = [
      held('9990#1', 'Alpha Chips', 'TW', 'Taiwan Stock Exchange'),
      held('9990#2', 'Beta Oil', 'SA', 'Saudi Stock Exchange'),
    ];
    expect(outcomes(left, [row('9990.SR'), row('9990.TW')])).toEqual([
      'matched 9990.TW ticker_place',
      'matched 9990.SR ticker_place',
    ]);
    expect(outcomes(left, [row('9990')])).toEqual(['doubtful 9990 several', 'doubtful 9990 several']);
  });

  it("takes a bare ticker in Yahoo's style for the American receipt, and not the local share", () => {
    const local = [held('ALPH', 'Alpha Ltd', 'IN', 'National Stock Exchange Of India')];
    expect(outcomes(local, [row('ALPH'), row('ALPH.NS')])).toEqual(['matched ALPH.NS ticker_place']);
    expect(outcomes(local, [row('ALPH'), row('BETA.NS')])).toEqual(['doubtful ALPH other_country']);
  });

  it('presumes that a list with no countries is of the one country that nearly all its matches have', () => {
    const tickers = [...'ABCDEFGHIJ'].map((letter) => `Q${letter}`);
    const american = tickers.map((id) => held(id, null, 'US', 'NASDAQ'));
    const foreign = ['QV', 'QX', 'QY', 'QZ'].flatMap((id) =>
      [2, 3, 4, 5].map((n) => held(id + 'W'.repeat(n), null, 'DE', 'Xetra')),
    );
    const found = outcomes(
      [held('QXW', null, 'DE', 'Xetra'), ...american, ...foreign],
      [...tickers, 'QXW'].map((id) => row(id)),
    );
    expect(found.slice(0, 2)).toEqual(['doubtful QXW other_country', 'matched QA ticker_place']);
  });
});

describe('an equal ticker', () => {
  const others = [row('OTHR', 'Unrelated Mining', 'US'), row('MORE', 'Further Foods', 'US')];
  const outcome = (own, other) => outcomes([own], [other, ...others])[0];

  it('is refused when the name and the country say that it is another company', () => {
    expect(outcome(row('HAX', 'Himal Aerospace Ltd', 'IN'), row('HAX', 'Hallmax Co', 'US'))).toBe(
      'missing HAX other_company',
    );
  });

  it('is doubted when one word of a name is all that two countries share', () => {
    expect(outcome(row('MRX', 'Marex KGaA', 'DE'), row('MRX', 'Marex & Co Inc', 'US'))).toBe(
      'doubtful MRX other_country',
    );
  });

  it('is accepted across countries when one of them is only where the company is incorporated', () => {
    expect(outcome(row('LNX', 'Lenix PLC', 'US'), row('LNX', 'Lenix plc', 'IE'))).toBe(
      'matched LNX ticker_name',
    );
  });

  it('under another name needs the same sector, since tickers are used again', () => {
    const own = row('ALPH', 'Old Valves Inc', 'US', { sector: 'Information Technology' });
    const other = (sector) => row('ALPH', 'Zenith Corp', 'US', { Sector: sector });
    expect(outcome(own, other('Technology'))).toBe('matched ALPH ticker_sector');
    expect(outcome(own, other('Energy'))).toBe('doubtful ALPH other_name');
  });

  it('is not followed when the company has moved to a new one', () => {
    const sector = { sector: 'Financials' };
    const right = [
      row('OLD', 'Newcomer Inc', 'US', sector),
      row('FRESH', 'Alpha Payments Inc', 'US', sector),
      ...others,
    ];
    expect(outcomes([row('OLD', 'ALPHA PAYMENTS CORP', 'US', sector)], right)).toEqual([
      'matched FRESH name_place',
    ]);
  });

  it('joins two tables that were made for each other, whatever they call a company', () => {
    const left = [row('AAA', 'Alpha', 'JP'), row('BBB', 'Beta', 'JP')];
    expect(outcomes(left, [row('AAA', 'アルファ'), row('BBB', 'Beta')])).toEqual([
      'matched AAA identifier_renamed',
      'matched BBB identifier',
    ]);
  });
});

describe('names', () => {
  it.each([
    ['NORTHERN DEVELOPMENT FINANCE CORPOR', 'Northern Development Finance Corp', 'same'],
    ['SELORA PORTS AND SPECIAL ECON', 'SELORA PORTS & SPECIAL ECONOMIC ZON', 'same'],
    ['ALPHA INTL HLDGS LTD', 'Alpha International Holdings Limited', 'same'],
    ['Société Zéphyr S.A.', 'SOCIETE ZEPHYR', 'same'],
    ['ZEPHYR GROUP INC/THE', 'The Zephyr Group, Inc.', 'same'],
    ['Zephyr Corp', 'Zephyr Electric Corp', 'close'],
    ['QUINAR ELECTRIC', 'QE Aerospace', 'alike'],
    ['China Zephyr Group', 'China Boreas Group', 'different'],
  ])('%s and %s are %s', (a, b, likeness) => {
    expect(compareNames(readName(a), readName(b))).toBe(likeness);
    expect(compareNames(readName(b), readName(a))).toBe(likeness);
  });

  it("pair a security whose ticker is the vendor's own", () => {
    const own = held('ZEPHYRIND', 'ZEPHYR INDUSTRIES LTD', 'IN', 'National Stock Exchange Of India');
    expect(outcomes([own], [row('ZIL IN Equity', 'Zephyr Industries Limited')])).toEqual([
      'matched ZIL IN Equity name_place',
    ]);
  });

  it.each([
    [
      'A and H lines',
      held('609990', 'ZEPHYR OIL LTD A', 'CN', 'Shanghai'),
      row('99 HK Equity', 'ZEPHYR OIL CO LTD-H'),
      'missing',
    ],
    ['named classes', row('ZE', 'Zephyr Class A', 'US'), row('XQ', 'Zephyr Class C', 'US'), 'missing'],
    [
      'unnamed classes',
      row('ZEPH', 'Zephyr Inc', 'US'),
      row('ZEPHL', 'Zephyr Inc', 'US'),
      'doubtful ZEPHL other_class',
    ],
    [
      'preferred shares',
      row('ZEP', 'Zephyr Pref SA', 'BR'),
      row('XQ', 'Zephyr SA', 'BR'),
      'doubtful XQ other_class',
    ],
    [
      'a share and its receipt',
      row('9990', 'Zephyr Ltd', 'TW'),
      row('ZPY', 'Zephyr Ltd ADR', 'TW'),
      'doubtful ZPY other_listing',
    ],
  ])('keep %s apart', (_, own, other, outcome) => {
    expect(outcomes([own], [other])).toEqual([outcome]);
  });
});

describe('decisions', () => {
  const [left, right] = [
    [row('AAA', 'Alpha', 'US'), row('BBB', 'Beta', 'US')],
    [row('AAA', 'Alpha'), row('ZZZ', 'Zeta')],
  ];
  const decision = (id, name, otherId, otherName, isAccepted) => ({
    id,
    name,
    otherId,
    otherName,
    isAccepted,
  });

  it('overrule the evidence, whichever table comes first', () => {
    const decided = [
      decision('AAA', 'Alpha', 'AAA', 'Alpha', false),
      decision('ZZZ', 'Zeta', 'BBB', 'Beta', true),
    ];
    expect(outcomes(left, right, decided)).toEqual(['missing AAA rejected', 'matched ZZZ accepted']);
  });

  it('do not reach another company with the same ticker', () => {
    expect(outcomes(left, right, [decision('BBB', 'Boreas Rail', 'ZZZ', 'Zeta', true)])[1]).toBe('missing');
    expect(outcomes(left, right, [decision('BBB', 'Beta', 'ZZZ', '', true)])[1]).toBe('missing');
  });

  it('hold in the order in which they were made', () => {
    const [yes, no] = [true, false].map((isAccepted) => ({ id: 'BBB', otherId: 'ZZZ', isAccepted }));
    expect(
      [
        [yes, no],
        [no, yes],
      ].map((each) => outcomes(left, right, each)[1]),
    ).toEqual(['missing ZZZ rejected', 'matched ZZZ accepted']);
  });
});

it('measures what was found by names and by weight', () => {
  const left = [row('AAA', null, null, { float_cap: 30 }), row('BBB', null, null, { float_cap: 10 })];
  expect(coverageOf(matchLines(matches(left, [row('AAA')])))).toEqual({
    securities: 2,
    matched: 1,
    doubtful: 0,
    weight: 0.75,
  });
});

it('suggests one issuer for the classes of a company, by name or by CUSIP, within a country', () => {
  const securities = [
    row('ZEPH', 'ZEPHYR INC CLASS C', 'US', { float_cap: 1 }),
    row('ZEPHL', 'ZEPHYR INC CLASS A', 'US', { float_cap: 2, cusip: CUSIP }),
    row('ZTRK', 'Z Tracking Stock', 'US', { float_cap: 0.5, cusip: '00999Z20' }),
    row('ZEP', 'Zephyr AG', 'DE', { float_cap: 9 }),
  ];
  expect(suggestIssuers(identitiesOf(table(securities))).map((group) => group.map(({ id }) => id))).toEqual([
    ['ZEPHL', 'ZEPH', 'ZTRK'],
  ]);
});

it('pairs any two samples of one market rightly and wholly, in any order and any style', () => {
  const market = recordsOf(generateFund(1, { companies: 200, days: 1 }).files[0].table);
  const styles = [
    ({ security_id, country }) => `${security_id} ${country === 'JP' ? 'JT' : 'UN'} Equity`,
    ({ security_id, country }) => security_id + (country === 'JP' ? '.T' : ''),
    ({ name }) => `V_${name.length}_${name}`,
  ];
  fc.assert(
    fc.property(
      fc.shuffledSubarray(market, { minLength: 1 }),
      fc.shuffledSubarray(market, { minLength: 1 }),
      fc.constantFrom(...styles),
      (left, sample, style) => {
        const right = sample.map((each) =>
          row(style(each), each.name.replace(' INC', ' Corporation'), each.country),
        );
        const expected = left
          .filter((each) => sample.includes(each))
          .map((each) => [each.security_id, style(each)]);
        expect(matchedPairs(matches(left, right)).map((pair) => pair.map(({ id }) => id))).toEqual(expected);
      },
    ),
    { numRuns: 25 },
  );
});
