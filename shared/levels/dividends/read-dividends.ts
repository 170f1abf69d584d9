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
import { averageTaxRate, correctionOf, defaultOf, standingPayments } from './amendments.ts';
import { AMENDMENTS, type Dividend, type Payment, paymentOf, SIZE_TESTED } from './dividend.ts';
import { isThirdYearRunning, lastYearsPayments } from './earlier-years.ts';
import { australianRate, type TaxTable } from './tax.ts';

const UNTAXED: ReadonlySet<DividendKind> = new Set(['capital_repayment', 'extraordinary_capital_repayment']);
const TAX_COLUMNS = ['withholding_rate', 'franking', 'conduit_income'];

interface Context {
  readonly securityList: SecurityList;
  readonly events: ReadonlyMap<Position, readonly CorporateEvent[]>;
  readonly taxes: TaxTable;
  readonly calendar: BusinessDays;
  readonly settings: LevelSettings['dividends'];
}

/** A row of the dividends, with the cells that every rule needs. */
interface DividendRow {
  readonly row: InputRow;
  readonly position: Position;
  readonly security: Security;
  readonly kind: DividendKind;
  readonly exDay: Day;
  readonly knownDay: Day | null;
}

function taxRateOf({ row, kind, exDay, security }: DividendRow, { taxes, settings }: Context): number | null {
  const franking = row.number('franking') ?? 0;
  const conduit = row.number('conduit_income') ?? 0;
  if (!reaches(1, franking + conduit))
    row.refuse('conduit_income', 'Franking and conduit income cannot add up to more than 100%.');
  const given = row.number('withholding_rate');
  if (given !== null || UNTAXED.has(kind)) return given ?? 0;
  const { taxCountry, taxClass } = security;
  const rate = taxes.rate(taxCountry, [kind === 'interest_on_capital' ? kind : null, taxClass], exDay);
  return rate !== null && taxCountry === 'AU' && settings.tax_basis === 'foreign'
    ? australianRate(rate, franking, conduit)
    : rate;
}

/** The dividends that a correction, a final amount or a default changes. A final amount may stand alone. */
function amendedBy(
  { row, kind, exDay, knownDay, security }: DividendRow,
  earlier: readonly Dividend[],
): Dividend[] {
  if (!AMENDMENTS.has(kind)) return [];
  if (knownDay === null)
    row.refuse('known_date', `A dividend of the kind ${kind} needs the day on which it became known.`);
  const amended = earlier.filter((each) => each.exDay === exDay);
  if (amended.length === 0 && kind !== 'final')
    row.refuse('ex_date', `${security.id} has no dividend with this ex-date for the ${kind} to amend.`);
  return amended;
}

function paymentsOf(
  { row, kind, exDay, position, security }: DividendRow,
  taxRate: number | null,
  amended: readonly Dividend[],
  earlier: readonly Dividend[],
  { events }: Context,
): Payment[] {
  const amount = row.number('amount');
  if (amount === null && kind !== 'estimate' && kind !== 'default')
    row.refuse('amount', 'The amount is missing.');
  const currency = row.text('currency') ?? security.currency;
  const stated = amount === null ? [] : [paymentOf(amount, taxRate, currency, exDay)];
  const fee = row.number('fee');
  const fees = fee ? [{ gross: 0, net: -fee, currency, day: exDay }] : [];

  if (kind === 'default') return [...defaultOf(standingPayments(amended), stated[0]), ...fees];
  if (amended.length > 0) return correctionOf(standingPayments(amended), [...stated, ...fees]);
  if (amount !== null) return fee ? [...stated, ...fees] : stated;
  const lastYears = lastYearsPayments(exDay, earlier, events.get(position) ?? []);
  return [...lastYears.map((each) => paymentOf(each.gross, taxRate, each.currency, each.day)), ...fees];
}

function noteOn({ row, kind, exDay, knownDay }: DividendRow, payments: readonly Payment[]): string {
  if (kind === 'estimate' && row.number('amount') === null)
    return payments.length > 0 ? "Estimated from last year's" : 'Estimated at 0, with none last year';
  return knownDay !== null && knownDay > exDay ? `Known on ${toIso(knownDay)}` : '';
}

/** The security's earlier dividends are those with an earlier ex-date, or with the same one and known sooner. */
function readDividend(given: DividendRow, earlier: readonly Dividend[], context: Context): Dividend {
  const { row, kind, position, exDay, knownDay, security } = given;
  const { calendar, settings } = context;
  const amended = amendedBy(given, earlier);
  const ownRate = taxRateOf(given, context);
  const keepsRate = amended.length > 0 && TAX_COLUMNS.every((name) => row.number(name) === null);
  const taxRate = keepsRate ? averageTaxRate(amended) : ownRate;
  // What was found too late was never reinvested, so there is nothing of it to take back.
  const reinvested = amended.filter(({ isTooLate }) => !isTooLate);
  const payments = paymentsOf(given, taxRate, reinvested, earlier, context);
  const isLate = knownDay !== null && knownDay > exDay;
  const differenceDay = AMENDMENTS.has(kind) ? row.day('difference_date') : null;

  return {
    at: { role: 'dividends', index: row.index },
    kind,
    position,
    exDay,
    dueDay: Math.max(isLate ? calendar.shift(knownDay, 1) : exDay, differenceDay ?? exDay),
    payments,
    taxRate,
    confirmedPrice: settings.use_confirmed_price ? row.number('confirmed_price') : null,
    givenPaf: null,
    mayWait: security.taxCountry === 'RU' && knownDay === exDay,
    isTooLate: isLate && knownDay > addMonths(exDay, settings.correction_months),
    isInYield: SIZE_TESTED.has(kind)
      ? isThirdYearRunning(exDay, earlier)
      : amended.length === 0 && kind !== 'extraordinary_capital_repayment',
    note: noteOn(given, payments),
  };
}

function fromEvent(event: CorporateEvent, earlier: readonly Dividend[], context: Context): Dividend {
  const { index, position, exDay, cash, givenPaf } = event;
  const { currency, taxCountry, taxClass } = context.securityList.securities[position]!;
  const taxRate = context.taxes.rate(taxCountry, [taxClass], exDay);
  return {
    at: { role: 'events', index },
    kind: 'special',
    position,
    exDay,
    dueDay: exDay,
    payments: [paymentOf(cash, taxRate, currency, exDay)],
    taxRate,
    confirmedPrice: null,
    givenPaf,
    mayWait: false,
    isTooLate: false,
    isInYield: isThirdYearRunning(exDay, earlier),
    note: 'From the events',
  };
}

function dividendRow(row: InputRow, securityList: SecurityList): DividendRow {
  const position = securityList.positionNamedIn(row);
  return {
    row,
    position,
    security: securityList.securities[position]!,
    kind: (row.text('kind') ?? 'regular') as DividendKind,
    exDay: row.day('ex_date')!,
    knownDay: row.day('known_date'),
  };
}

/** Within an ex-date the amendments come last, in the order in which they became known. */
const amendedOn = (each: DividendRow | CorporateEvent): number =>
  'row' in each && AMENDMENTS.has(each.kind) ? (each.knownDay ?? each.exDay) : Number.MIN_SAFE_INTEGER;

/**
 * The rows of the dividends and the special dividends among the events, in the order in which an index meets them: by
 * the first business day on or after the ex-date, then by security, then by ex-date.
 */
export function readDividends(
  rows: readonly InputRow[],
  specials: readonly CorporateEvent[],
  context: Context,
): Dividend[] {
  const { securityList, calendar } = context;
  const given = [...rows.map((row) => dividendRow(row, securityList)), ...specials].sort(
    (a, b) =>
      (a.exDay === b.exDay ? 0 : calendar.onOrAfter(a.exDay) - calendar.onOrAfter(b.exDay)) ||
      a.position - b.position ||
      a.exDay - b.exDay ||
      amendedOn(a) - amendedOn(b),
  );
  const bySecurity = securityList.securities.map((): Dividend[] => []);
  return given.map((each) => {
    const earlier = bySecurity[each.position]!;
    const dividend = 'row' in each ? readDividend(each, earlier, context) : fromEvent(each, earlier, context);
    earlier.push(dividend);
    return dividend;
  });
}
