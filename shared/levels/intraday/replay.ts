/** Appendix IX, replayed from a file of ticks. */
import { z } from 'zod';
import { toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { count, percent } from '../../core/format.ts';
import { getColumn, type Table, tabulate } from '../../core/table.ts';
import { group } from '../../schema/parameters/group.ts';
import {
  choiceParameter,
  dateParameter,
  entriesParameter,
  numberParameter,
  shareParameter,
} from '../../schema/parameters/parameter.ts';
import { runHistory } from '../calculation/history.ts';
import { type MarketInputs, prepareMarket } from '../inputs/market.ts';
import { Ledger } from '../ledger/ledger.ts';
import { openDay } from '../reports/day-report.ts';
import type { LevelSettings } from '../settings.ts';
import { LIVE_VARIANTS, LiveIndex, type LiveLevels } from './live-index.ts';
import { closingOn, type Tick, ticksOf, toSecond, toTime } from './ticks.ts';

export const replayGroup = group(
  'replay',
  'Replay',
  z.object({
    date: dateParameter('Day', "The ticks' last"),
    interval: choiceParameter({
      label: 'An update every',
      choices: { 15: '15 seconds', 60: '60 seconds' },
      default: '60',
    }),
    threshold: shareParameter('Hold back a move beyond', 0.1, 0.0001, 100),
    snapshots: entriesParameter({
      label: 'Snapshots at',
      example: '12:30',
      accepts: (entry) => /^([01]\d|2[0-3]):[0-5]\d$/.test(entry),
    }),
    quotation_minutes: numberParameter({
      label: 'Special quotation after, minutes',
      unit: 'count',
      min: 0,
      max: 1440,
      default: 30,
    }),
  }),
);

type Settings = z.output<typeof replayGroup.schema>;

interface Message extends LiveLevels {
  readonly second: number;
  readonly type: string;
}

export interface Replay {
  readonly date: string;
  /** The open, the updates and the close. */
  readonly feed: Table;
  /** Snapshots and special quotations. */
  readonly specials: Table;
  readonly filtered: Table;
  readonly warnings: readonly string[];
}

/** A tick too far from the last good price counts only if the next one bears it out. */
function filterTicks(
  ticks: readonly Tick[],
  live: LiveIndex,
  threshold: number,
): { accepted: Tick[]; refused: { tick: Tick; why: string }[] } {
  const [good, doubted] = [new Map<string, number>(), new Map<string, number>()];
  const refused: { tick: Tick; why: string }[] = [];
  const accepted = ticks.filter((tick) => {
    const key = `${String(tick.kind === 'fx')} ${tick.id}`;
    const move = tick.price / (good.get(key) ?? live.preOpen(tick)) - 1;
    const isBorneOut = Math.abs(tick.price / (doubted.get(key) ?? NaN) - 1) <= threshold;
    if (tick.kind === 'block' || tick.kind === 'odd_lot')
      refused.push({ tick, why: tick.kind === 'block' ? 'A block trade' : 'An odd lot' });
    else if (Math.abs(move) > threshold && !isBorneOut) {
      doubted.set(key, tick.price);
      refused.push({ tick, why: `A move of ${percent(move, 1)}, held back until another tick bears it out` });
    } else {
      doubted.delete(key);
      return good.set(key, tick.price);
    }
    return false;
  });
  return { accepted, refused };
}

function broadcast(ticks: readonly Tick[], live: LiveIndex, interval: number): Message[] {
  const feed: Message[] = [];
  let next = Infinity;
  const updateUntil = (second: number): void => {
    for (; next < second; next += interval) feed.push({ second: next, type: 'Update', ...live.levels() });
  };
  for (const tick of ticks) {
    updateUntil(tick.second);
    live.take(tick);
    if (feed.length === 0 && live.holds(tick)) {
      feed.push({ second: tick.second, type: 'Open', ...live.levels() });
      next = (Math.floor(tick.second / interval) + 1) * interval;
    }
  }
  if (feed.length === 0) throw new InputError('No constituent of the index trades in these ticks.');
  updateUntil(ticks.at(-1)!.second + interval);
  return feed;
}

/** On opening prices alone, and issued again whenever a latecomer first trades. */
function specialQuotations(ticks: readonly Tick[], live: LiveIndex, due: number): Message[] {
  const issued: Message[] = [];
  const issue = (second: number): number =>
    issued.push({
      second,
      type: issued.length > 0 ? 'Special quotation, issued again' : 'Special quotation',
      ...live.levels(),
    });
  const opened = new Set<string>();
  for (const tick of ticks) {
    if (tick.second > due && issued.length === 0) issue(due);
    if (tick.kind === 'fx' ? tick.second > due : opened.has(tick.id)) continue;
    if (tick.kind !== 'fx') opened.add(tick.id);
    live.take(tick);
    if (tick.second > due && live.holds(tick)) issue(tick.second);
  }
  if (issued.length === 0) issue(due);
  return issued;
}

export function replayDay(
  inputs: MarketInputs,
  tickTable: Table,
  levelSettings: LevelSettings,
  settings: Settings,
): Replay {
  const { day, ticks } = ticksOf(tickTable, settings.date);
  const date = toIso(day);
  const openWith = (trades: readonly Tick[]): Ledger => {
    const closes = new Map(trades.filter(({ kind }) => kind === 'trade').map(({ id, price }) => [id, price]));
    const ledger = new Ledger(
      prepareMarket({ ...inputs, prices: closingOn(inputs.prices, day, closes) }, levelSettings),
    );
    openDay(ledger, date);
    return ledger;
  };
  // The filter needs the pre-open prices, and the close needs the filter.
  const { accepted, refused } = filterTicks(
    ticks,
    new LiveIndex(openWith(ticks), { price_usd: 1, gross_usd: 1, net_usd: 1 }),
    settings.threshold,
  );
  const ledger = openWith(accepted);
  const { levels } = runHistory(new Ledger(ledger.market));
  const levelsAt = (row: number): LiveLevels => {
    const [price_usd, gross_usd, net_usd] = LIVE_VARIANTS.map(([name]) =>
      Number(getColumn(levels, name).values.at(row) ?? NaN),
    ) as [number, number, number];
    return { price_usd, gross_usd, net_usd };
  };

  const feed = broadcast(accepted, new LiveIndex(ledger, levelsAt(-2)), Number(settings.interval));
  const snapshots = settings.snapshots.flatMap((time) => {
    const last = feed.findLast(({ second }) => second <= toSecond(time));
    return last ? [{ ...last, second: toSecond(time), type: 'Snapshot' }] : [];
  });
  const quotations = specialQuotations(
    accepted,
    new LiveIndex(ledger, levelsAt(-2)),
    feed[0]!.second + settings.quotation_minutes * 60,
  );
  const toTable = (messages: readonly Message[]): Table =>
    tabulate(messages, [
      ['time', 'Time', 'text', ({ second }) => toTime(second)],
      ['type', 'Message', 'text', ({ type }) => type],
      ...LIVE_VARIANTS.map(
        ([name, label]) => [name, label, 'level', (message: Message) => message[name] || null] as const,
      ),
    ]);

  return {
    date,
    feed: toTable([...feed, { second: feed.at(-1)!.second, type: 'Close', ...levelsAt(-1) }]),
    specials: toTable([...quotations, ...snapshots].sort((a, b) => a.second - b.second)),
    filtered: tabulate(refused, [
      ['time', 'Time', 'text', ({ tick }) => toTime(tick.second)],
      ['security_id', 'Security', 'text', ({ tick }) => tick.id],
      ['price', 'Price', 'quote', ({ tick }) => tick.price],
      ['reason', 'Reason', 'text', ({ why }) => why],
    ]),
    warnings: [
      ...(refused.length > 0 ? [`${count(refused.length, 'tick was', 'ticks were')} filtered out.`] : []),
      ...(snapshots.length < settings.snapshots.length
        ? ['There is no snapshot for a time before the index opens.']
        : []),
    ],
  };
}
