/** What one share of a company turns into in the course of a day. */
import { ratioOf, total } from './basics.ts';

const TAX = { US: 0.3, CH: 0.35, GB: 0, SA: 0.05, TR: 0.15, TW: 0.21, RU: 0.15 };
const SPECIAL = ['special', 'commemorative', 'retroactive', 'non_domestic'];

/** What one entitled share is paid today, in the dividend's own currency: an amendment pays the difference. */
function payment(holder, dividend, entitled, company) {
  const { kind, amount, withholding_rate } = dividend;
  const isAmendment = ['correction', 'final', 'default'].includes(kind);
  const usual = kind.endsWith('capital_repayment') ? 0 : TAX[company.country];
  const borne =
    entitled.gross > 1e-9 * entitled.first ? 1 - entitled.net / entitled.gross : entitled.lastRate;
  const kept = 1 - (entitled.lastRate = withholding_rate ?? (isAmendment ? borne : usual));
  const before = { ...entitled };
  entitled.first ??= amount;
  if (kind === 'default' && (amount === null || amount >= entitled.gross))
    Object.assign(entitled, { gross: 0, net: 0 });
  else if (kind === 'default')
    Object.assign(entitled, { gross: before.gross - amount, net: before.net - amount * kept });
  else if (isAmendment) Object.assign(entitled, { gross: amount, net: amount * kept });
  else Object.assign(entitled, { gross: before.gross + amount, net: before.net + amount * kept });
  const inMoney = (name) =>
    holder.money(
      entitled[name] - before[name],
      dividend.currency ?? company.currency,
      dividend.ex_date,
      company,
    );
  return { gross: inMoney('gross'), net: inMoney('net') };
}

/** What one share becomes: `shares`, and `gets` in cash or other assets. `worth` is its price, in theory, until then. */
function exchange(holder, event, company, worth, isBankrupt) {
  const r = ratioOf(event);
  const [price, cash] = [event.price, event.cash].map((each) =>
    holder.money(each, company.currency, event.ex_date, company),
  );
  const other = holder.otherPrice(event, company);
  const attached = other * (event.other_shares ?? 1);
  const takesUp = (cost) => cost < worth && !isBankrupt;
  switch (event.kind) {
    case 'split':
    case 'consolidation':
      return { shares: r };
    case 'split by row':
      return { shares: r, issues: 1 };
    case 'stock_dividend':
      return { shares: 1 + r, gets: r * (attached - cash) };
    case 'rights':
      return takesUp(price + cash - attached) ? { shares: 1 + r, gets: r * (attached - price - cash) } : {};
    case 'market_rights':
      return { gets: attached, issues: takesUp(price) ? 1 + r : 1 };
    case 'rights_other':
      return { gets: r * Math.max(0, other - price) };
    case 'capital_repayment':
      return { gets: cash };
    case 'installment':
      return { gets: -cash };
    case 'spin_off':
    case 'distribution':
      return { gets: r * (other || price), isUnvalued: !other && !price };
    case 'buyback':
    case 'tender':
    case 'redemption':
      return { shares: r, gets: (1 - r) * (price + attached) };
    case 'merger':
      return { shares: 0, gets: cash + r * other, issues: 1 };
    case 'delisting':
      return event.price === null ? {} : { shares: 0, gets: price, issues: 1 };
    default:
      return {};
  }
}

/** Follows one share of a company through today's items. It gives their records, and the dividends to reinvest. */
export function followShare(holder, company, due) {
  const held = holder.sharesIn(company);
  const isBankrupt = due.some(({ kind, price }) => kind === 'delisting' && price === 0);
  const income = { gross: 0, net: 0 };
  const records = [];
  let shares = 1;
  const worthNow = () => (company.cum - total(records.map((each) => each.got + each.reinvested))) / shares;
  let [dayOf, cumOfDay] = ['', 0];

  for (const item of due) {
    if (item.ex_date !== dayOf) [dayOf, cumOfDay] = [item.ex_date, worthNow()];
    const record = { item, before: shares, after: shares, got: 0, reinvested: 0, issues: 1 };
    if (item.isDividend) {
      const entitled = company.entitled.get(item.ex_date);
      const { gross, net } = payment(holder, item, entitled, company);
      const goesEx = company.cumDate < item.ex_date;
      const isLarge = SPECIAL.includes(item.kind) && gross >= 0.05 * cumOfDay;
      const isInPrice = goesEx && (item.paf || isLarge || item.kind === 'extraordinary_capital_repayment');
      if (goesEx) record[isInPrice ? 'got' : 'reinvested'] = shares * gross;
      entitled.hasLapsed ||= entitled.held > 0 !== held > 0;
      const owned = holder.follow || held === 0 ? entitled.held : entitled.count * company.inclusion;
      if (!entitled.hasLapsed && company.cum > 0) {
        income.gross += owned * (isInPrice ? 0 : gross);
        income.net += owned * (isInPrice ? net - gross : net);
      }
    } else {
      const {
        shares: multiple = 1,
        gets = 0,
        issues = multiple,
        isUnvalued,
      } = exchange(holder, item, company, worthNow(), isBankrupt);
      const par = holder.money(item.par_value, company.currency, item.ex_date, company);
      income.net -= held * shares * ratioOf(item) * (item.taxable_part ?? 0) * par * TAX[company.country];
      Object.assign(record, { got: shares * gets, after: (shares *= multiple), issues, isUnvalued });
      for (const [date, entitled] of company.entitled)
        if (date > item.ex_date)
          Object.assign(entitled, { count: entitled.count * multiple, held: entitled.held * multiple });
    }
    records.push(record);
  }
  return { records, income, shares };
}

/** What one share held at yesterday's close is worth now, without the dividends that are reinvested. */
export function valueShare(company, records, shares) {
  const handedOut = (some) => total(some.map((each) => each.got + each.reinvested));
  let kept = shares * company.price;
  // Delisted with no price: the last trade says what the holder had in all, before whatever has gone ex since.
  const untraded = records.filter(({ item }) => item.ex_date > company.priceDate);
  if (records.some(({ item }) => item.kind === 'delisting' && item.price === null) && untraded.length > 0)
    kept = untraded[0].before * company.price - handedOut(untraded);
  // A spin-off with no price is worth what the holder would otherwise have lost.
  const unvalued = records.findLast(({ isUnvalued }) => isUnvalued);
  if (unvalued) unvalued.got = Math.max(0, company.cum - kept - handedOut(records));

  let value = kept;
  for (const record of records.toReversed()) {
    record.priceAfter = value / record.after;
    if (record.item.paf) record.got = record.before * record.item.paf * record.priceAfter - value;
    value += record.got;
    record.priceBefore = value / record.before;
  }
  return value;
}
