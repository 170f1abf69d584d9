/**
 * A second model of an index, deliberately naive: a holder's book of shares and cash. It has no price adjustment
 * factors and no divisors, and shares no code with the engine. Each day it counts what the book was worth at the last
 * close, lets every dividend and event hand over its shares and cash, and counts again.
 */
const TAX = { US: 0.3, CH: 0.35, GB: 0, SA: 0.05, TR: 0.15, TW: 0.21, RU: 0.15 };
const SPECIAL = ['special', 'commemorative', 'retroactive', 'non_domestic'];
const AGAINST_MONEY = ['rights', 'market_rights', 'buyback', 'tender', 'redemption'];

const plusDays = (date, days) => new Date(Date.parse(date) + days * 864e5).toISOString().slice(0, 10);
const isWeekend = (date) => [0, 6].includes(new Date(date).getUTCDay());
const weekdayFrom = (date) => (isWeekend(date) ? weekdayFrom(plusDays(date, 1)) : date);
const nextWeekday = (date) => weekdayFrom(plusDays(date, 1));
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const ends = ({ kind }) => kind === 'merger' || kind === 'delisting';
const ratioOf = ({ new_shares, old_shares }) => (new_shares ?? 0) / (old_shares ?? 1);

/** Everything that happens to a company, in the order in which it happens. */
function agendaOf(id, { dividends, events, prices }) {
  const own = (rows) => rows.filter(({ security_id }) => security_id === id);
  const isSpecial = ({ kind }) => kind === 'special_dividend';
  const hasSplit = (date) => own(events).some(({ ex_date, kind }) => ex_date === date && kind === 'split');
  const payments = [
    ...own(dividends),
    ...own(events)
      .filter(isSpecial)
      .map((each) => ({ ...each, kind: 'special', amount: each.cash })),
  ];
  const isAmendment = ({ kind }) => ['correction', 'final', 'default'].includes(kind);
  return [
    ...[...payments.filter((each) => !isAmendment(each)), ...payments.filter(isAmendment)].map((each) => ({
      ...each,
      isDividend: true,
      due: each.known_date > each.ex_date ? nextWeekday(each.known_date) : each.ex_date,
    })),
    ...own(events).filter((each) => !isSpecial(each)),
    ...own(prices)
      .filter(({ paf, date }) => paf && !hasSplit(date))
      .map(({ date, paf }) => ({ ex_date: date, kind: 'split by row', new_shares: paf })),
    ...own(prices)
      .filter(({ shares }) => shares)
      .map(({ date, shares }) => ({ ex_date: date, kind: 'count', shares })),
  ].sort((a, b) => a.ex_date.localeCompare(b.ex_date));
}

class Holder {
  spots = { USD: 1 };
  redenominatedOn = '9999';
  /** Spin-offs that are owed and do not trade yet. Each is kept like a company. */
  claims = [];

  constructor(history) {
    this.history = history;
    this.follow = history.follow;
    this.companies = history.securities.map(
      ({ security_id: id, currency, country, shares, inclusion_factor }) => ({
        id,
        currency,
        country,
        count: shares,
        inclusion: inclusion_factor,
        isMember:
          !history.events.some((each) => each.kind === 'spin_off' && each.other_id === id) ||
          history.prices.some((row) => row.security_id === id && row.date === history.prices[0].date),
        held: 0,
        price: 0,
        priceDate: '',
        agenda: agendaOf(id, history),
        entitled: new Map(),
      }),
    );
    this.byId = Object.fromEntries(this.companies.map((each) => [each.id, each]));
  }

  get lines() {
    return [...this.companies, ...this.claims];
  }

  rate(currency) {
    return currency === 'GBX' ? 100 * this.spots.GBP : this.spots[currency];
  }

  /** An amount that was stated on some date, in today's money of a company. */
  money(amount, currency, date, company) {
    const isOld =
      currency === 'TRY' && weekdayFrom(date) < this.redenominatedOn && this.today >= this.redenominatedOn;
    return ((amount ?? 0) / (isOld ? 1000 : 1) / this.rate(currency)) * this.rate(company.currency);
  }

  sharesIn({ held, isMember, count, inclusion }) {
    return this.follow ? held : isMember ? count * inclusion : 0;
  }

  /** How many of the other's shares, as they are quoted now, make one as it was on an event's ex-date. */
  otherShares({ other_id, ex_date }) {
    let shares = 1;
    for (const each of this.history.events.filter(({ security_id }) => security_id === other_id)) {
      const split =
        { split: ratioOf(each), consolidation: ratioOf(each), stock_dividend: 1 + ratioOf(each) }[
          each.kind
        ] ?? 1;
      if (each.ex_date <= this.byId[other_id].priceDate) shares *= split;
      if (each.ex_date <= ex_date) shares /= split;
    }
    return shares;
  }

  otherPrice(event, company) {
    const other = this.byId[event.other_id];
    return other ? this.money(other.price * this.otherShares(event), other.currency, this.today, company) : 0;
  }

  readQuotes(yesterday) {
    const isNew = ({ date }) => date > yesterday && date <= this.today;
    for (const line of this.lines)
      Object.assign(line, { cum: line.price, cumRate: this.rate(line.currency), cumDate: line.priceDate });
    for (const { currency, spot, ici } of this.history.fx.filter(isNew)) {
      this.spots[currency] = spot;
      if (!ici) continue;
      this.redenominatedOn = this.today;
      for (const line of this.lines.filter((each) => each.currency === currency))
        for (const name of ['price', 'cum', 'cumRate']) line[name] /= ici;
    }
    for (const { security_id, date, price, inclusion_factor } of this.history.prices.filter(isNew)) {
      const company = this.byId[security_id];
      if (price) Object.assign(company, { price, priceDate: date });
      if (!inclusion_factor) continue;
      if (this.follow === 'all') company.held *= inclusion_factor / company.inclusion;
      company.inclusion = inclusion_factor;
    }
    for (const claim of this.claims) {
      claim.isDelivered = this.byId[claim.event.other_id].price > 0;
      if (claim.isDelivered) claim.price = ratioOf(claim.event) * this.otherPrice(claim.event, claim);
    }
  }

  /** Notes who owns the company as each dividend goes ex, and takes out of its agenda what can happen today. */
  takeDue(company) {
    const { today } = this;
    for (const item of company.agenda.filter(
      (each) => each.isDividend && each.ex_date <= today && !each.isNoted,
    )) {
      item.isNoted = true;
      if (!company.entitled.has(item.ex_date))
        company.entitled.set(item.ex_date, {
          count: company.count,
          held: this.sharesIn(company),
          gross: 0,
          net: 0,
        });
      const size =
        this.money(item.amount, item.currency ?? company.currency, item.ex_date, { currency: 'USD' }) *
        company.count *
        company.inclusion;
      if (
        company.country === 'RU' &&
        item.known_date === item.ex_date &&
        size > this.history.russianThreshold
      )
        item.waitsUntil = nextWeekday(nextWeekday(item.ex_date));
    }
    const past = company.agenda.filter(({ ex_date }) => ex_date <= today);
    const deleted = past.findLastIndex(({ kind }) => kind === 'deletion');
    const overtaken = past.filter(
      (each, i) => i < deleted && each.kind === 'addition' && each.ex_date > company.priceDate,
    );
    const due = [];
    let isBlocked = false;
    for (const item of past.filter((each) => !overtaken.includes(each))) {
      const isDue = past.some(ends)
        ? (item.due ?? '') <= today
        : item.kind === 'count'
          ? !isBlocked
          : item.kind === 'deletion' || (item.waitsUntil ?? item.due ?? item.ex_date) <= company.priceDate;
      if (isDue) due.push(item);
      else isBlocked ||= !item.isDividend;
    }
    company.agenda = company.agenda.filter((each) => !due.includes(each) && !overtaken.includes(each));
    return company.price > 0 ? due : [];
  }

  /** What one entitled share is paid today, in the dividend's own currency: an amendment pays the difference. */
  payment(dividend, entitled, company) {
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
      this.money(
        entitled[name] - before[name],
        dividend.currency ?? company.currency,
        dividend.ex_date,
        company,
      );
    return { gross: inMoney('gross'), net: inMoney('net') };
  }

  /** What one share becomes: `shares`, and `gets` in cash or other assets. `worth` is its price, in theory, until then. */
  exchange(event, company, worth, isBankrupt) {
    const r = ratioOf(event);
    const [price, cash] = [event.price, event.cash].map((each) =>
      this.money(each, company.currency, event.ex_date, company),
    );
    const other = this.otherPrice(event, company);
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
  followShare(company, due) {
    const held = this.sharesIn(company);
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
        const { gross, net } = this.payment(item, entitled, company);
        const goesEx = company.cumDate < item.ex_date;
        const isLarge = SPECIAL.includes(item.kind) && gross >= 0.05 * cumOfDay;
        const isInPrice = goesEx && (item.paf || isLarge || item.kind === 'extraordinary_capital_repayment');
        if (goesEx) record[isInPrice ? 'got' : 'reinvested'] = shares * gross;
        entitled.hasLapsed ||= entitled.held > 0 !== held > 0;
        const owned = this.follow || held === 0 ? entitled.held : entitled.count * company.inclusion;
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
        } = this.exchange(item, company, worthNow(), isBankrupt);
        const par = this.money(item.par_value, company.currency, item.ex_date, company);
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
  valueShare(company, records, shares) {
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

  setCount(company, count) {
    if (this.follow === 'all' && company.count > 0) company.held *= count / company.count;
    company.count = count;
  }

  owedBy(from, event) {
    const each = ratioOf(event) * this.otherShares(event);
    const isFromMember = from.isMember && from.count * from.inclusion > 0;
    return { to: this.byId[event.other_id], count: from.count * each, held: from.held * each, isFromMember };
  }

  /** Changes a company's own shares, and gives what its holders are owed of others. */
  keepBooks(company, records) {
    const lastAct = records.findLastIndex(
      ({ item }) => item.kind !== 'count' && (!item.isDividend || company.cumDate < item.ex_date),
    );
    return records.flatMap(({ item, before, got, issues, priceBefore, priceAfter }, i) => {
      if (item.kind === 'count' && i < lastAct) this.setCount(company, item.shares);
      if (item.kind === 'count' || item.isDividend)
        return item.kind === 'count' && i > lastAct ? [{ company, recount: item.shares }] : [];
      const isOffset = this.follow === 'none' && AGAINST_MONEY.includes(item.kind) && priceAfter > 0;
      company.count *= issues;
      company.held *= isOffset ? priceBefore / priceAfter : issues;
      if (item.kind === 'split by row' && this.follow !== 'all') company.held *= item.new_shares;
      if (item.kind === 'addition') company.isMember = true;
      if (item.kind === 'deletion') Object.assign(company, { isMember: false, held: 0 });
      if (ends(item)) return [{ company, ending: item }];
      if (item.kind !== 'spin_off' || !item.other_id) return [];
      if (this.byId[item.other_id].price > 0) return [this.owedBy(company, item)];
      this.claims.push({
        ...company,
        id: `claim on ${item.other_id}`,
        price: got / before,
        event: item,
        isDelivered: false,
      });
      return [];
    });
  }

  passShares(owed) {
    for (const { to, count, held, isFromMember } of owed.filter((each) => each.to)) {
      to.count ||= count;
      to.held += held;
      to.isMember ||= isFromMember;
    }
    const { events } = this.history;
    for (const { company, ending } of owed
      .filter((each) => each.ending)
      .sort((a, b) => events.indexOf(a.ending) - events.indexOf(b.ending))) {
      if (ending.other_id) {
        const { to, count, held } = this.owedBy(company, ending);
        if (to.held > 0 && !(this.follow === 'all' && to.count > 0)) to.held += held;
        this.setCount(to, to.count + count);
      }
      Object.assign(company, { isMember: false, held: 0 });
    }
    for (const { company, recount } of owed.filter((each) => each.recount)) this.setCount(company, recount);
  }

  /** By identifier, in USD at today's close. */
  values() {
    return Object.fromEntries(
      this.lines.map((line) => [line.id, (this.sharesIn(line) * line.price) / this.rate(line.currency)]),
    );
  }

  rebalance() {
    const rows = this.history.holdings.filter(({ date }) => date === this.today);
    if (rows.length === 0) return;
    const wealth = total(Object.values(this.values())) || 1;
    for (const line of this.lines) {
      const weight =
        (rows.find(({ security_id }) => security_id === line.id)?.weight ?? 0) /
        total(rows.map((row) => row.weight));
      line.held = weight && (weight * wealth * this.rate(line.currency)) / line.price;
    }
  }

  /** Lives through one day, and gives what each USD of yesterday's wealth has become, by variant. */
  live(yesterday, today) {
    this.today = today;
    this.readQuotes(yesterday);
    const days = this.lines
      .map((line) => {
        const { records, income, shares } = this.followShare(line, line.event ? [] : this.takeDue(line));
        const held = this.sharesIn(line);
        return { line, records, held, price: held * this.valueShare(line, records, shares), ...income };
      })
      .map((each) => ({ ...each, gross: each.price + each.gross, net: each.price + each.net }));
    const owned = days.filter(({ held }) => held > 0);
    const start = total(owned.map(({ line, held }) => (held * line.cum) / line.cumRate));
    const growth = {};
    for (const kind of ['price', 'gross', 'net']) {
      growth[`${kind}_usd`] =
        total(owned.map((each) => each[kind] / this.rate(each.line.currency))) / start || 1;
      growth[`${kind}_local`] = total(owned.map((each) => each[kind] / each.line.cumRate)) / start || 1;
    }

    const delivered = this.claims.filter(({ isDelivered }) => isDelivered);
    this.claims = this.claims.filter(({ isDelivered }) => !isDelivered);
    this.passShares([
      ...delivered.map((claim) => this.owedBy(claim, claim.event)),
      ...days.flatMap(({ line, records }) => this.keepBooks(line, records)),
    ]);
    this.rebalance();
    return growth;
  }
}

/** For each weekday, the holder's wealth from 100 in each variant, and the value of each holding at the close. */
export function holdersWealth(history) {
  const holder = new Holder(history);
  const [first, last] = [history.prices[0].date, history.prices.findLast(({ price }) => price).date];
  holder.today = first;
  holder.readQuotes('');
  holder.rebalance();
  const variants = ['price_usd', 'price_local', 'gross_usd', 'gross_local', 'net_usd', 'net_local'];
  const days = [
    { date: first, ...Object.fromEntries(variants.map((name) => [name, 100])), values: holder.values() },
  ];
  for (let date = nextWeekday(first); date <= last; date = nextWeekday(date)) {
    const before = days.at(-1);
    const growth = holder.live(before.date, date);
    days.push({
      date,
      ...Object.fromEntries(variants.map((name) => [name, before[name] * growth[name]])),
      values: holder.values(),
    });
  }
  return days;
}
