/** What is unlikely in a run's tables taken together. Like doubts make one line, with the remedy. */
import { type Day, toIso } from '../../core/calendar/day.ts';
import { count, figure, listOf, percent } from '../../core/format.ts';
import { inputRows } from '../../core/input-rows.ts';
import { groupBy } from '../../core/math/groups.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import type { JoinChoices } from '../matching/record.ts';
import {
  closeBefore,
  distance,
  type ExDay,
  hidesSplit,
  historiesOf,
  type JoinedMarket,
  type SecurityHistory,
} from './ex-days.ts';

const KINDS = {
  adjusted_split: [
    'a split is given for closes that do not show it',
    'The closes seem to be adjusted already, so the split counts twice. Leave it out, or restore the traded closes (--adjusted-closes splits).',
  ],
  adjusted_dividend: [
    'dividends are given for closes that are adjusted for dividends',
    'They count twice. Restore the traded closes (--adjusted-closes splits-and-dividends), or download closes that are not adjusted.',
  ],
  dividend_scale: [
    'a dividend is out of scale with a price that did not fall by it',
    'Check whether the amount is in cents or pence, in another currency, or from before a split.',
  ],
  event_jump: [
    'the price jumps even when its split and dividend are counted',
    'Check the ex-date, and that old and new shares are the right way round.',
  ],
  jump: [
    'the price jumps with no split or dividend to explain it',
    'If it was a split or a spin-off, add it to the events. Otherwise check the close and its unit.',
  ],
  delisted: [
    'the holdings give weight to a security after its delisting or merger',
    'It is held at its last price. Take it out of those holdings, or correct the date of the event.',
  ],
} as const;

const TOTAL_RETURN_CLOSES =
  'The closes are adjusted for dividends, so what is called a price return here is nearly a gross total return.';

interface Doubt {
  readonly kind: keyof typeof KINDS;
  readonly id: string;
  readonly day: Day;
  readonly detail: string;
}

/** A price that nearly halves or doubles overnight has more often split than not. Over weeks it must move further. */
const JUMP = { overnight: 1.8, longer: 3, withEvent: 1.4 };

/** Few regular dividends are above this part of the price. */
const LARGE_YIELD = 0.2;

const describeMove = (before: number, close: number): string => `${figure(before, 6)} to ${figure(close, 6)}`;

function doubtExDay({ series }: SecurityHistory, at: number, exDay: ExDay): Omit<Doubt, 'id' | 'day'> | null {
  const { factor, cash, regularCash } = exDay;
  const before = closeBefore(series, at);
  const close = series.price[at]!;
  if (Number.isNaN(before)) return null;
  if (factor !== 1 && hidesSplit(series, at, factor))
    return {
      kind: 'adjusted_split',
      detail: `${figure(factor, 4)} for 1, yet ${describeMove(before, close)}`,
    };
  if (regularCash > LARGE_YIELD * before && before - close * factor < regularCash / 2)
    return { kind: 'dividend_scale', detail: `${figure(regularCash, 6)} on a price of ${figure(before, 6)}` };
  const total = ((close + cash) * factor) / before;
  const limit = series.days[at]! - series.days[at - 1]! > 7 ? JUMP.longer : JUMP.withEvent;
  return distance(total) > distance(limit)
    ? { kind: 'event_jump', detail: `a return of ${percent(total - 1, 0)}` }
    : null;
}

/** The rows whose price is far from the row before's. It is a function of its own because it sees every price. */
function largeMoves(price: Float64Array): number[] {
  const most = JUMP.overnight;
  const rows: number[] = [];
  for (let at = 1; at < price.length; at++) {
    const before = price[at - 1]!;
    const close = price[at]!;
    if (close > most * before || before > most * close) rows.push(at);
  }
  return rows;
}

function priceDoubts(history: SecurityHistory): Doubt[] {
  const { id, days, price, paf } = history.series;
  const doubts: Doubt[] = [];
  // This goes through the prices in order, which leaves them in the processor's cache for the ex-days.
  const moves = largeMoves(price);
  history.exDays.forEach((exDay, at) => {
    const doubt = exDay.isComplex || !(price[at]! > 0) || paf?.[at] ? null : doubtExDay(history, at, exDay);
    if (doubt) doubts.push({ ...doubt, id, day: days[at]! });
  });
  for (const at of moves) {
    if (history.exDays.has(at)) continue;
    const growth = price[at]! / price[at - 1]!;
    const factor = paf?.[at] || 1;
    const limit = days[at]! - days[at - 1]! > 7 ? JUMP.longer : JUMP.overnight;
    const detail = describeMove(price[at - 1]!, price[at]!);
    if (distance(growth * factor) > distance(limit))
      doubts.push({ kind: factor === 1 ? 'jump' : 'event_jump', id, day: days[at]!, detail });
  }
  return doubts;
}

const adjustedForDividends = ({ priceSummary }: JoinedMarket): Set<string | null> =>
  new Set(
    inputRows('prices', priceSummary)
      .filter((row) => row.text('adjusted') === 'splits and dividends')
      .map((row) => row.text('security_id')),
  );

function adjustedDividends({ series: { id, days }, exDays }: SecurityHistory): Doubt[] {
  const paid = [...exDays]
    .filter(([at, { cash }]) => cash > 0 && at > 0 && at < days.length)
    .map(([at]) => at);
  if (paid.length === 0) return [];
  return [
    { kind: 'adjusted_dividend', id, day: days[Math.min(...paid)]!, detail: `the first of ${paid.length}` },
  ];
}

function delistedHoldings({ events, holdings }: JoinedMarket): Doubt[] {
  const endedOn = new Map<string, Day>();
  for (const row of inputRows('events', events).sort((a, b) => a.day('ex_date')! - b.day('ex_date')!)) {
    const [id, kind] = [row.text('security_id')!, row.text('kind')];
    if (kind === 'delisting' || kind === 'merger') endedOn.set(id, row.day('ex_date')!);
    if (kind === 'addition') endedOn.delete(id);
  }
  return inputRows('holdings', endedOn.size > 0 ? holdings : undefined).flatMap((row): Doubt[] => {
    const [id, day] = [row.text('security_id')!, row.day('date')!];
    const ended = endedOn.get(id) ?? Infinity;
    if (day < ended || row.number('weight') === 0) return [];
    endedOn.delete(id);
    return [{ kind: 'delisted', id, day, detail: `gone since ${toIso(ended)}` }];
  });
}

/** Prices jump when their currency sheds zeros, and the calculation allows for that. */
const redenominated = ({ fx }: JoinedMarket): Set<string | null> =>
  new Set(
    inputRows('fx', fx?.some(({ name }) => name === 'ici') ? fx : undefined)
      .filter((row) => (row.number('ici') ?? 1) !== 1)
      .map((row) => row.text('currency')),
  );

export interface Doubts {
  readonly warnings: readonly string[];
  /** What the closes seem to be adjusted for, if the run counts that a second time. */
  readonly adjustedFor: JoinChoices['adjustedFor'];
}

export function doubtMarket(market: JoinedMarket, restoredFor: JoinChoices['adjustedFor']): Doubts {
  const [adjusted, excused] = [adjustedForDividends(market), redenominated(market)];
  const [ofPrices, ofDividends]: [Doubt[][], Doubt[][]] = [[], []];
  for (const history of historiesOf(market)) {
    if (!excused.has(mainUnit(history.currency).currency)) ofPrices.push(priceDoubts(history));
    if (adjusted.has(history.series.id)) ofDividends.push(adjustedDividends(history));
  }
  const doubts = groupBy(
    [
      ...ofPrices.flat(),
      ...(restoredFor === 'splits-and-dividends' ? [] : ofDividends.flat()),
      ...delistedHoldings(market),
    ].sort((a, b) => a.day - b.day),
    ({ kind }) => kind,
  );
  const warnings = [...doubts].map(([kind, found]) => {
    const [what, remedy] = KINDS[kind];
    const cases = listOf(found.map(({ id, day, detail }) => `${id} on ${toIso(day)} (${detail})`));
    return `In ${count(found.length, 'case')}, ${what}: ${cases}. ${remedy}`;
  });
  if (!market.dividends && ofDividends.length > 0) warnings.push(TOTAL_RETURN_CLOSES);
  const hasSplits = doubts.has('adjusted_split') ? 'splits' : undefined;
  return { warnings, adjustedFor: doubts.has('adjusted_dividend') ? 'splits-and-dividends' : hasSplits };
}
