/** A fictional index, and the daily holdings of a fund that tracks it. Splits and spin-offs are not marked in them. */
import { BusinessDays } from '../../shared/core/calendar/business-days.ts';
import { type IsoDate, toDay, toIso } from '../../shared/core/calendar/day.ts';
import { range } from '../../shared/core/math/groups.ts';
import { sum } from '../../shared/core/math/sum.ts';
import { type Table, tabulate } from '../../shared/core/table.ts';
import type { HoldingsFile } from '../../shared/market/fund-history/snapshots.ts';
import { tableOf } from '../../shared/schema/tables/kinds.ts';
import { Random } from './random.ts';

const STARTS =
  'Al Bel Cor Dun Ev Far Gal Hal Is Jor Kel Lum Mar Nor Ol Pel Quin Ros Sel Tav Ul Var Wen Yar'.split(' ');
const ENDS =
  'bane dera fix gora huna keth lium mova nyne par quist rond sed tilv vuz wick xen yor zath'.split(' ');

const TRADES = [
  ['Bank', 'Financials'],
  ['Software', 'Information Technology'],
  ['Steel', 'Materials'],
  ['Foods', 'Consumer Staples'],
  ['Rail', 'Industrials'],
] as const;

const LISTINGS = [
  { country: 'US', exchange: 'NASDAQ', currency: 'USD' },
  { country: 'US', exchange: 'New York Stock Exchange', currency: 'USD' },
  { country: 'JP', exchange: 'Tokyo Stock Exchange', currency: 'JPY' },
] as const;

const HOLIDAYS = /-(12-25|01-01)$/;

interface Member {
  ticker: string;
  readonly name: string;
  readonly sector: string;
  readonly listing: (typeof LISTINGS)[number];
  /** In USD. */
  price: number;
  /** Those that the index counts. */
  shares: number;
}

function newMember(random: Random, i: number): Member {
  const [start, end] = [STARTS[i % STARTS.length]!, ENDS[i % ENDS.length]!];
  const [trade, sector] = TRADES[i % TRADES.length]!;
  const listing = LISTINGS[i % LISTINGS.length]!;
  const round = Math.floor(i / (STARTS.length * ENDS.length));
  const word = start + end + 'ia'.repeat(round);
  return {
    sector,
    listing,
    ticker:
      listing.country === 'JP'
        ? String(1000 + i)
        : (start.slice(0, 2) + end.slice(0, 2) + 'I'.repeat(round)).toUpperCase(),
    name: `${word} ${trade} Inc`.toUpperCase(),
    price: random.logNormal(80, 0.5),
    shares: Math.round(random.logNormal(5e6, 0.7)),
  };
}

/** Moves the prices by a day, and gives the growth of the index. */
function trade(random: Random, members: readonly Member[]): number {
  const worth = (): number => sum(members.map(({ shares, price }) => shares * price));
  const [before, market] = [worth(), random.logNormal(1.0003, 0.008)];
  for (const member of members) member.price *= random.logNormal(market, 0.01);
  return worth() / before;
}

function split(member: Member, factor: number): void {
  member.shares *= factor;
  member.price /= factor;
}

function spinOff(members: Member[], parent: Member, child: Member): void {
  members.push({ ...child, shares: parent.shares / 2, price: parent.price * 0.4 });
  parent.price *= 0.8;
}

interface Happening {
  readonly beforeTrading?: (members: Member[], newcomer: Member) => void;
  readonly atClose?: (members: Member[], newcomer: Member) => void;
}

/** These are spread evenly over the history. */
const HAPPENINGS: readonly Happening[] = [
  { beforeTrading: (members) => split(members[0]!, 4) },
  { beforeTrading: (members) => void (members[1]!.ticker += 'X') },
  { beforeTrading: (members, child) => spinOff(members, members[3]!, child) },
  { atClose: (members) => void (members[4]!.shares *= 1.3) },
  { beforeTrading: (members) => split(members[5]!, 0.1) },
  {
    beforeTrading: (members) => void members.splice(6, 1),
    atClose: (members, newcomer) => void members.push(newcomer),
  },
];

function holdingsTable(
  members: readonly Member[],
  fundSize: number,
  yenPerDollar: number,
  date: IsoDate,
): Table {
  const quantity = ({ shares }: Member): number => Math.round(shares * fundSize);
  return tabulate(members, [
    ['security_id', 'Security', 'text', ({ ticker }) => ticker],
    ['listed_ticker', 'Listed ticker', 'text', ({ ticker }) => ticker],
    ['name', 'Name', 'text', ({ name }) => name],
    ['sector', 'Sector', 'text', ({ sector }) => sector],
    ['country', 'Country', 'text', ({ listing }) => listing.country],
    ['exchange', 'Exchange', 'text', ({ listing }) => listing.exchange],
    ['currency', 'Currency', 'text', ({ listing }) => listing.currency],
    ['shares', 'Shares', 'integer', quantity],
    [
      'market_value',
      'Market value',
      'amount',
      (member) => Math.round(100 * quantity(member) * member.price) / 100,
    ],
    ['fx_rate', 'FX rate', 'quote', ({ listing }) => (listing.currency === 'JPY' ? yenPerDollar : 1)],
    ['as_of', 'As of', 'date', () => date],
  ]);
}

export interface DemoFund {
  readonly files: readonly HoldingsFile[];
  /** The index's price level in USD, as its provider would publish it. */
  readonly levels: Table;
}

/** It needs at least 7 companies and 8 days, for each of the happenings to have its own. */
export function generateFund(
  seed: number,
  { companies = 60, days = 260, from = '2023-12-01' } = {},
): DemoFund {
  const random = new Random(seed);
  const members = range(companies).map((i) => newMember(random, i));
  const weekdays = new BusinessDays();
  const happeningOn = new Map(
    HAPPENINGS.map((each, i) => [Math.floor(((i + 1) * days) / (HAPPENINGS.length + 1)), each]),
  );
  let [level, fundSize, yenPerDollar] = [1000, 0.1, 145];

  const closes = range(days).map((t) => {
    const date = toIso(weekdays.shift(weekdays.onOrAfter(toDay(from)), t));
    if (t > 0 && !HOLIDAYS.test(date)) {
      const [happening, newcomer] = [happeningOn.get(t), newMember(random, companies + t)];
      happening?.beforeTrading?.(members, newcomer);
      level *= trade(random, members);
      happening?.atClose?.(members, newcomer);
      fundSize *= random.logNormal(1, 0.003);
      yenPerDollar = Math.round(100 * random.logNormal(yenPerDollar, 0.005)) / 100;
    }
    return { date, level, table: holdingsTable(members, fundSize, yenPerDollar, date) };
  });
  return {
    files: closes.map(({ date, table }) => ({ name: `holdings-${date}.csv`, asOf: date, table })),
    levels: tableOf('levels', closes, { date: ({ date }) => date, level: (close) => close.level }),
  };
}
