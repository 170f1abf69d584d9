/** When each dividend is due, and what it amounts to, before any price is known (sections 2.2 and 2.3). */
import type { BusinessDays } from '../../core/calendar/business-days.ts';
import { addMonths, type Day, toIso } from '../../core/calendar/day.ts';
import type { InputRow } from '../../core/input-rows.ts';
import { reaches } from '../../core/math/compare.ts';
import type { Position } from '../../core/position.ts';
import type { CorporateEvent } from '../../market/events.ts';
import type { Security, SecurityList } from '../../market/security-list.ts';
import type { DividendKind } from '../../schema/tables/market-tables.ts';
import type { LevelSettings } from '../settings.ts';
import { australianRate, type TaxTable } from './tax.ts';

/** An amount per share. A null unit is the security's own. */
export interface Payment {
  readonly amount: number;
  readonly currency: string | null;
}

export interface Dividend {
  /** Its table and row, for messages. */
  readonly at: { readonly role: string; readonly index: number };
  readonly kind: DividendKind;
  readonly position: Position;
  readonly exDay: Day;
  /** The first day on which it may be reinvested. */
  readonly dueDay: Day;
  /** What is reinvested is their sum: a correction is its new amount less the earlier ones. */
  readonly payments: readonly Payment[];
  /** Null where no rate is known. */
  readonly taxRate: number | null;
  readonly fee: Payment;
  readonly confirmedPrice: number | null;
  /** A Russian dividend that is known only on its ex-date waits if it is large. */
  readonly mayWait: boolean;
  /** Found after the months allowed for a correction. */
  readonly isTooLate: boolean;
  readonly isInYield: boolean;
  readonly note: string;
}

const NOTHING: Payment = { amount: 0, currency: null };

/** Section 2.2.4. */
export const SIZE_TESTED: ReadonlySet<DividendKind> = new Set([
  'special',
  'commemorative',
  'retroactive',
  'non_domestic',
]);

const AMENDMENTS: ReadonlySet<DividendKind> = new Set(['correction', 'final', 'default']);
const UNTAXED: ReadonlySet<DividendKind> = new Set(['capital_repayment', 'extraordinary_capital_repayment']);

/** How far from a year earlier an ex-date may lie and still be the same period. */
const SAME_PERIOD_DAYS = 45;

interface Context {
  readonly securityList: SecurityList;
  readonly events: readonly CorporateEvent[];
  readonly taxes: TaxTable;
  readonly calendar: BusinessDays;
  readonly settings: LevelSettings['dividends'];
}

function taxRateOf(
  row: InputRow,
  kind: DividendKind,
  { taxCountry, taxClass }: Security,
  { taxes, settings }: Context,
): number | null {
  const franking = row.number('franking') ?? 0;
  const conduit = row.number('conduit_income') ?? 0;
  if (!reaches(1, franking + conduit))
    row.refuse('conduit_income', 'Franking and conduit income cannot add up to more than 100%.');
  const given = row.number('withholding_rate');
  if (given !== null || UNTAXED.has(kind)) return given ?? 0;
  const rate = taxes.rate(
    taxCountry,
    [kind === 'interest_on_capital' ? kind : null, taxClass],
    row.day('ex_date')!,
  );
  return rate !== null && taxCountry === 'AU' && settings.tax_basis === 'foreign'
    ? australianRate(rate, franking, conduit)
    : rate;
}

const negated = (payments: readonly Payment[]): Payment[] =>
  payments.map(({ amount, currency }) => ({ amount: -amount, currency }));

/** Section 2.3.6: last year's dividend for the same period, adjusted for capital changes, or else nothing. */
function lastYears(
  position: Position,
  exDay: Day,
  earlier: readonly Dividend[],
  events: readonly CorporateEvent[],
): Payment[] {
  const distance = (each: Dividend): number => Math.abs(each.exDay - addMonths(exDay, -12));
  const [nearest] = earlier
    .filter((each) => each.isInYield && distance(each) <= SAME_PERIOD_DAYS)
    .sort((a, b) => distance(a) - distance(b));
  if (!nearest) return [];
  const multiple = events
    .filter((event) => event.position === position && event.exDay >= nearest.exDay && event.exDay < exDay)
    .reduce(
      (product, { kind, ratio }) =>
        product *
        (kind === 'stock_dividend' ? 1 + ratio : kind === 'split' || kind === 'consolidation' ? ratio : 1),
      1,
    );
  return earlier
    .filter(
      (each) =>
        each.exDay === nearest.exDay && each.dueDay <= exDay && (each.isInYield || AMENDMENTS.has(each.kind)),
    )
    .flatMap(({ payments }) =>
      payments.map(({ amount, currency }) => ({ amount: amount / multiple, currency })),
    );
}

const yearOf = (day: Day): number => Number(toIso(day).slice(0, 4));

function isThirdYearRunning(exDay: Day, earlier: readonly Dividend[]): boolean {
  const years = earlier
    .filter(({ kind }) => SIZE_TESTED.has(kind))
    .map((each) => yearOf(exDay) - yearOf(each.exDay));
  return years.includes(1) && years.includes(2);
}

/** The security's earlier dividends are those with an earlier ex-date, or with the same one and known sooner. */
function readDividend(
  row: InputRow,
  position: Position,
  earlier: readonly Dividend[],
  context: Context,
): Dividend {
  const { calendar, settings } = context;
  const security = context.securityList.securities[position]!;
  const kind = (row.text('kind') ?? 'regular') as DividendKind;
  const exDay = row.day('ex_date')!;
  const knownDay = row.day('known_date');
  const amount = row.number('amount');
  const currency = row.text('currency');
  const fee = row.number('fee');
  const isLate = knownDay !== null && knownDay > exDay;
  if (amount === null && kind !== 'estimate' && kind !== 'default')
    row.refuse('amount', 'The amount is missing.');

  let payments: readonly Payment[] = amount === null ? [] : [{ amount, currency }];
  let taxRate = taxRateOf(row, kind, security, context);
  let note = isLate ? `Known on ${toIso(knownDay)}` : '';
  if (AMENDMENTS.has(kind)) {
    if (knownDay === null)
      row.refuse('known_date', `A dividend of the kind ${kind} needs the day on which it became known.`);
    const amended = earlier.filter((each) => each.exDay === exDay && !each.isTooLate);
    if (amended.length === 0 && kind !== 'final')
      row.refuse('ex_date', `${security.id} has no dividend with this ex-date for the ${kind} to amend.`);
    const paid = amended.flatMap((each) => each.payments);
    payments =
      kind === 'default' ? negated(amount === null ? paid : payments) : [...payments, ...negated(paid)];
    const hasOwnRate = ['withholding_rate', 'franking', 'conduit_income'].some(
      (name) => row.number(name) !== null,
    );
    if (amended[0] && !hasOwnRate) taxRate = amended[0].taxRate;
  } else if (amount === null) {
    payments = lastYears(position, exDay, earlier, context.events);
    note = payments.length > 0 ? "Estimated from last year's" : 'Estimated at 0, with none last year';
  }

  return {
    kind,
    position,
    exDay,
    payments,
    taxRate,
    note,
    at: { role: 'dividends', index: row.index },
    dueDay: Math.max(
      isLate ? calendar.shift(knownDay, 1) : exDay,
      AMENDMENTS.has(kind) ? (row.day('difference_date') ?? exDay) : exDay,
    ),
    fee: fee === null ? NOTHING : { amount: fee, currency },
    confirmedPrice: settings.use_confirmed_price ? row.number('confirmed_price') : null,
    mayWait: security.taxCountry === 'RU' && knownDay === exDay,
    isTooLate: isLate && knownDay > addMonths(exDay, settings.correction_months),
    isInYield: SIZE_TESTED.has(kind)
      ? isThirdYearRunning(exDay, earlier)
      : !AMENDMENTS.has(kind) && kind !== 'extraordinary_capital_repayment',
  };
}

export function readDividends(rows: readonly InputRow[], context: Context): Dividend[] {
  const keyed = rows.map((row) => {
    const exDay = row.day('ex_date')!;
    const isAmendment = AMENDMENTS.has(row.text('kind') as DividendKind);
    return {
      row,
      exDay,
      position: context.securityList.positionNamedIn(row),
      order: isAmendment ? (row.day('known_date') ?? exDay) : -1e9,
    };
  });
  const byPosition = context.securityList.securities.map((): typeof keyed => []);
  for (const each of keyed) byPosition[each.position]!.push(each);
  const all: Dividend[] = [];
  for (const own of byPosition) {
    const earlier: Dividend[] = [];
    for (const { row, position } of own.sort((a, b) => a.exDay - b.exDay || a.order - b.order))
      earlier.push(readDividend(row, position, earlier, context));
    for (const dividend of earlier) all.push(dividend);
  }
  return all;
}

/** A special dividend among the events is tested and taxed like one among the dividends. */
export function asDividend(
  { index, position, exDay, cash }: CorporateEvent,
  { taxCountry, taxClass }: Security,
  taxes: TaxTable,
): Dividend {
  return {
    position,
    exDay,
    kind: 'special',
    dueDay: exDay,
    at: { role: 'events', index },
    note: 'From the events',
    payments: [{ amount: cash, currency: null }],
    taxRate: taxes.rate(taxCountry, [taxClass], exDay),
    fee: NOTHING,
    confirmedPrice: null,
    mayWait: false,
    isTooLate: false,
    isInYield: false,
  };
}
