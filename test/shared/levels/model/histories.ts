/**
 * Seeded market histories that are as awkward as can be: several dividends and events at once, on securities that are
 * suspended, trade on Sundays, are priced in pence, or see their currency redenominated.
 */
import { toDay, toIso, weekdayOf } from '../../../../shared/core/calendar/day.ts';
import { Random } from '../../../../src-main/demo/random.ts';
import { addDividends, addEvents } from './corporate-actions.ts';

const FIRST = toDay('2024-05-06');
const LAST = toDay('2024-06-28');
const [FRIDAY, SATURDAY, SUNDAY] = [4, 5, 6];

const MARKETS = [
  { currency: 'USD', country: 'US' },
  { currency: 'CHF', country: 'CH' },
  { currency: 'GBX', country: 'GB' },
  { currency: 'SAR', country: 'SA', tradesOnSunday: true },
  { currency: 'TRY', country: 'TR' },
  { currency: 'TRY', country: 'TR', tradesOnSunday: true },
  { currency: 'USD', country: 'TW' },
  { currency: 'USD', country: 'RU' },
];

/** The market as it really is, of which the files show only the days with a trade. */
class World {
  files = { securities: [], prices: [], fx: [], dividends: [], events: [], holdings: [] };
  spots = { USD: 1, CHF: 0.9, GBP: 0.8, SAR: 3.75, TRY: 3000 };
  companies = [];
  day = FIRST;

  constructor(seed, isStill) {
    this.random = new Random(seed);
    this.isStill = isStill;
  }

  get date() {
    return toIso(this.day);
  }

  between(low, high) {
    return low + (high - low) * this.random.uniform();
  }

  rate(currency) {
    return currency === 'GBX' ? 100 * this.spots.GBP : this.spots[currency];
  }

  /** One company's fair price in another's currency. */
  priceIn(company, { currency }) {
    return (company.fair / this.rate(company.currency)) * this.rate(currency);
  }

  /** `activity` is the chance of an event or a dividend on a day. A quiet company only ever splits. */
  list(id, market, more = {}) {
    const company = {
      id,
      ...market,
      fair: this.between(20, 200) * this.rate(market.currency),
      count: Math.round(this.between(50, 500)),
      activity: this.between(0.03, 0.3),
      gaps: this.random.pick([0, 0.05, 0.25]),
      suspendedUntil: -Infinity,
      lastAction: -Infinity,
      lastEvent: -Infinity,
      settledOn: -Infinity,
      lastTrade: -Infinity,
      isMember: true,
      givesFactors: this.random.chance(0.3),
      ...more,
    };
    this.companies.push(company);
    const { currency, country, count, isUnissued } = company;
    const inclusion_factor = company.inclusion ?? this.random.pick([1, 0.85, 0.4]);
    this.files.securities.push({
      security_id: id,
      currency,
      country,
      shares: isUnissued ? 0 : count,
      inclusion_factor,
    });
    return company;
  }

  /** The new lira is quoted from a business day, and a weekend before it trades in the new one already. */
  moveRates(redenominatedOn) {
    const { spots, random } = this;
    if (this.day === redenominatedOn - (weekdayOf(redenominatedOn) === 0 ? 2 : 0)) {
      spots.TRY /= 1000;
      for (const company of this.companies) if (company.currency === 'TRY') company.fair /= 1000;
    }
    if (weekdayOf(this.day) >= SATURDAY) return;
    for (const currency of ['CHF', 'GBP', 'SAR', 'TRY']) {
      const ici = currency === 'TRY' && this.day === redenominatedOn ? 1000 : null;
      if (this.day > FIRST && !ici && random.chance(0.1)) continue;
      if (!this.isStill) spots[currency] *= this.between(0.99, 1.01);
      this.files.fx.push({ date: this.date, currency, spot: spots[currency], ici });
    }
  }

  trades(company) {
    const weekday = weekdayOf(this.day);
    if (this.day === FIRST) return true;
    if (weekday === SATURDAY || weekday === (company.tradesOnSunday ? FRIDAY : SUNDAY)) return false;
    if (this.random.chance(company.gaps))
      company.suspendedUntil = this.day + this.random.pick([0, 0, 1, 3, 8]);
    return this.day > company.suspendedUntil;
  }

  writeRow(company) {
    const { random } = this;
    const row = { ...company.row };
    company.row = null;
    if (!company.hasEnded && this.trades(company)) {
      row.price = company.fair;
      if (company.lastAction > company.lastTrade) company.settledOn = this.day;
      company.lastTrade = this.day;
    }
    if (!this.isStill && !company.hasEnded && !company.isQuiet && company.lastTrade > FIRST) {
      if (random.chance(0.04)) row.shares = company.count *= this.between(0.8, 1.3);
      if (random.chance(0.03)) row.inclusion_factor = this.between(0.2, 1);
    }
    if (Object.keys(row).length > 0)
      this.files.prices.push({ date: this.date, security_id: company.id, ...row });
  }

  writeHoldings() {
    const chosen = this.companies.filter(
      (each) =>
        each.id === 'ANCHOR' || (!each.hasEnded && each.lastTrade >= FIRST && this.random.chance(0.8)),
    );
    for (const { id } of chosen)
      this.files.holdings.push({ date: this.date, security_id: id, weight: this.between(0.5, 1) });
  }
}

/**
 * In a still history no price or rate moves except by the terms of an event or a dividend, and nothing is known late,
 * so that a holder's wealth cannot change.
 */
export function generateHistory(seed, { isStill = false } = {}) {
  const world = new World(seed, isStill);
  const { random, companies } = world;
  // The anchor keeps the index alive. It and the outsider are what other companies hand out, or are bought by.
  world.list('ANCHOR', MARKETS[0], { isQuiet: true, gaps: 0, count: 2000, givesFactors: false });
  world.list('OUTSIDER', random.pick(MARKETS), { isQuiet: true, inclusion: 0, givesFactors: false });
  for (const id of ['A', 'B', 'C', 'D']) world.list(id, random.pick(MARKETS));
  const redenominatedOn = FIRST + 7 * random.pick([1, 2, 3, 4, 5]) + random.pick([0, 0, 2, 4]);
  const follow = random.pick([null, null, 'events', 'all', 'none']);

  for (; world.day <= LAST; world.day++) {
    world.moveRates(redenominatedOn);
    if (world.day > FIRST) {
      if (!isStill) for (const company of companies) company.fair *= world.between(0.985, 1.015);
      // Terms count another company's shares as they are after its own splits of that day.
      for (const company of companies.toSorted((a, b) => Number(!a.isQuiet) - Number(!b.isQuiet))) {
        if (company.hasEnded || (company.lastTrade < FIRST && !company.isQuiet)) continue;
        addDividends(world, company);
        addEvents(world, company);
      }
    }
    for (const company of companies) world.writeRow(company);
    const mayRebalance = !isStill && weekdayOf(world.day) < SATURDAY && random.chance(0.1);
    if (follow && (world.day === FIRST || mayRebalance)) world.writeHoldings();
  }
  return { ...world.files, follow, russianThreshold: 400 };
}
