/**
 * A second model of an index, deliberately naive: a holder's book of shares and cash. It has no price adjustment
 * factors and no divisors, and shares no code with the engine. Each day it counts what the book was worth at the last
 * close, lets every dividend and event hand over its shares and cash, and counts again.
 */
import { agendaOf, takeDue } from './agenda.ts';
import { nextWeekday, ratioOf, total, weekdayFrom } from './basics.ts';
import { keepBooks, owedBy, passShares } from './books.ts';
import { followShare, valueShare } from './one-share.ts';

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

  /** By identifier, in USD at today's close. */
  values() {
    return Object.fromEntries(
      this.lines.map((line) => [line.id, (this.sharesIn(line) * line.price) / this.rate(line.currency)]),
    );
  }

  /** The same for each company's whole free float, whether or not it is a member. */
  floats() {
    return Object.fromEntries(
      this.companies.map(({ id, count, inclusion, price, currency }) => [
        id,
        (count * inclusion * price) / this.rate(currency),
      ]),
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
        const { records, income, shares } = followShare(this, line, line.event ? [] : takeDue(this, line));
        const held = this.sharesIn(line);
        return { line, records, held, price: held * valueShare(line, records, shares), ...income };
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
    passShares(this, [
      ...delivered.map((claim) => owedBy(this, claim, claim.event)),
      ...days.flatMap(({ line, records }) => keepBooks(this, line, records)),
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
      floats: holder.floats(),
    });
  }
  return days;
}
