/** The dividends and events of a generated history. Each moves its company's fair price by exactly its terms. */
import { toIso } from '../../../../shared/core/calendar/day.ts';

/** Special dividends stay well clear of 5%, and rights well in or out of the money: other tests try those edges. */
const DIVIDENDS = [
  ...['regular', 'regular', 'optional', 'interest_on_capital', 'capital_repayment', 'estimate'].map(
    (kind) => [kind, 0.04],
  ),
  ...['special', 'commemorative', 'retroactive', 'non_domestic'].flatMap((kind) => [
    [kind, 0.02],
    [kind, 0.15],
  ]),
  ['extraordinary_capital_repayment', 0.03],
];

function amend(world, common, amount, knownOn) {
  const { random } = world;
  while (random.chance(0.3)) {
    knownOn += random.pick([1, 2, 6]);
    const kind = random.pick(['correction', 'final', 'default']);
    const stated = kind === 'default' && random.chance(0.5) ? null : amount * world.between(0.3, 1.5);
    const withholding_rate = stated && random.chance(0.2) ? 0.12 : null;
    world.files.dividends.push({
      ...common,
      kind,
      amount: stated,
      known_date: toIso(knownOn),
      withholding_rate,
    });
  }
}

export function addDividends(world, company) {
  const { random, isStill, day } = world;
  if (company.isQuiet || !random.chance(company.activity / 2)) return;
  const currency = random.pick([null, null, 'USD', 'TRY']);
  const common = { ex_date: world.date, security_id: company.id, currency };
  const toCurrency = world.rate(currency ?? company.currency) / world.rate(company.currency);
  const knownOn = isStill ? null : random.pick([null, null, null, day, day + 2]);
  const cum = company.fair;
  do {
    const [kind, share] = random.pick(DIVIDENDS);
    const withholding_rate = random.chance(0.15) ? 0.08 : null;
    const amount = cum * share * toCurrency;
    world.files.dividends.push({
      ...common,
      kind,
      amount,
      withholding_rate,
      known_date: knownOn && toIso(knownOn),
    });
    company.fair -= cum * share;
  } while (company.fair > 0.7 * cum && random.chance(0.25));
  if (!isStill)
    amend(world, common, cum * 0.03 * toCurrency, (knownOn ?? day) + (company.country === 'RU' ? 4 : 0));
  company.lastAction = day;
}

/** Each gives the columns of an event, and what one share becomes: `shares`, and `gets` in cash or other assets. */
const RESCALINGS = [
  ({ random }) => {
    const ratio = random.pick([2, 3, 1.5]);
    return [{ kind: 'split', old_shares: 2, new_shares: 2 * ratio }, { shares: ratio }];
  },
  () => [{ kind: 'consolidation', old_shares: 5, new_shares: 2 }, { shares: 0.4 }],
  () => [{ kind: 'stock_dividend', old_shares: 4, new_shares: 1 }, { shares: 1.25 }],
];

const OWN_EVENTS = [
  ...RESCALINGS,
  (_, { fair }) => [
    { kind: 'stock_dividend', new_shares: 0.5, cash: 0.02 * fair },
    { shares: 1.5, gets: -0.01 * fair },
  ],
  (_, { fair, country }) => [
    {
      kind: 'stock_dividend',
      new_shares: 0.2,
      taxable_part: 0.5,
      par_value: country === 'TW' ? 0.1 * fair : 0,
    },
    { shares: 1.2 },
  ],
  (_, { fair }) => [
    { kind: 'rights', new_shares: 0.5, price: 0.2 * fair },
    { shares: 1.5, gets: -0.1 * fair },
  ],
  (_, { fair }) => [
    { kind: 'rights', new_shares: 1, price: 0.15 * fair, cash: 0.05 * fair },
    { shares: 2, gets: -0.2 * fair },
  ],
  (_, { fair }) => [{ kind: 'rights', new_shares: 1, price: 9 * fair }, {}],
  (_, { fair }) => [{ kind: 'capital_repayment', cash: 0.2 * fair }, { gets: 0.2 * fair }],
  (_, { fair }) => [{ kind: 'installment', cash: 0.1 * fair }, { gets: -0.1 * fair }],
  (_, { fair }) => [{ kind: 'spin_off', new_shares: 2, price: 0.05 * fair }, { gets: 0.1 * fair }],
  (_, { fair }) => [{ kind: 'distribution', new_shares: 0.5, price: 0.2 * fair }, { gets: 0.1 * fair }],
  ({ random }, { fair }) => [
    {
      kind: random.pick(['buyback', 'tender', 'redemption']),
      old_shares: 5,
      new_shares: 4,
      price: 1.2 * fair,
    },
    { shares: 0.8, gets: 0.24 * fair },
  ],
];

/** `units` of the other security are worth one share of the company. */
const EVENTS_WITH_OTHER = [
  (fair, units) => [{ kind: 'distribution', new_shares: 0.1 * units }, { gets: 0.1 * fair }],
  (fair, units) => [{ kind: 'spin_off', new_shares: 0.15 * units }, { gets: 0.15 * fair }],
  (fair, units) => [
    { kind: 'stock_dividend', new_shares: 0.5, other_shares: 0.1 * units },
    { shares: 1.5, gets: 0.05 * fair },
  ],
  (fair, units) => [
    { kind: 'rights', new_shares: 1, price: 0.25 * fair, other_shares: 0.05 * units },
    { shares: 2, gets: -0.2 * fair },
  ],
  (fair, units) => [
    { kind: 'market_rights', new_shares: 0.25, price: 0.2 * fair, other_shares: 0.15 * units },
    { gets: 0.15 * fair, issues: 1.25 },
  ],
  (fair, units) => [
    { kind: 'rights_other', new_shares: 0.2 * units, price: (0.5 * fair) / units },
    { gets: 0.1 * fair },
  ],
  (fair, units) => [
    { kind: 'tender', new_shares: 0.75, other_shares: units },
    { shares: 0.75, gets: 0.25 * fair },
  ],
];

/** In a still history only a quiet company, since another's own payouts would move the value of what is handed out. */
function otherFor(world, company) {
  const isFit = (each) => each !== company && !each.hasEnded && each.lastTrade > 0 && !each.givesFactors;
  // The companies before this one have had their events of the day, so their price is the one that the terms meet.
  const isAhead = (each) => world.companies.indexOf(each) < world.companies.indexOf(company);
  return world.random.pick(
    world.companies.filter((each) => isFit(each) && (each.isQuiet || (isAhead(each) && !world.isStill))),
  );
}

function withOther(world, company) {
  const other = otherFor(world, company);
  const make = world.random.pick(EVENTS_WITH_OTHER);
  // A company that is not quiet may lose most of its value while a holder waits, and take rights out of the money.
  const fit = other.isQuiet ? other : world.companies[1];
  const [columns, effect] = make(company.fair, company.fair / world.priceIn(fit, company));
  return [{ ...columns, other_id: fit.id }, effect];
}

/** A new company, which starts to trade at once, some days later or never. Its parent's price may not fall at all. */
function spinOff(world, company) {
  const { random, isStill } = world;
  const worth = 0.2 * company.fair;
  const currency = random.pick([company.currency, 'CHF']);
  const child = world.list(
    `${company.id}${world.companies.length}`,
    { currency, country: company.country },
    {
      fair: (worth / 0.5 / world.rate(company.currency)) * world.rate(currency),
      suspendedUntil: world.day + random.pick([-1, -1, 1, 4, 99]),
      isUnissued: random.chance(0.5),
      isQuiet: true,
      givesFactors: false,
    },
  );
  const price = isStill || random.chance(0.2) ? worth / 0.5 : null;
  const gets = !isStill && random.chance(0.2) ? 0 : worth;
  return [{ kind: 'spin_off', new_shares: 0.5, other_id: child.id, price }, { gets }];
}

function ending(world, company) {
  const { random, isStill } = world;
  const paid = company.fair * (isStill ? 1 : world.between(0.9, 1.2));
  const other = otherFor(world, company);
  const units = paid / world.priceIn(other, company);
  // A holder who had just paid in cash would be left with less than nothing, which is refused.
  const mayBeWorthless = !isStill && company.lastEvent < company.lastTrade - 2;
  return random.pick([
    { kind: 'merger', cash: paid },
    { kind: 'merger', new_shares: units, other_id: other.id },
    { kind: 'merger', cash: 0.3 * paid, new_shares: 0.7 * units, other_id: other.id },
    { kind: 'delisting', price: mayBeWorthless ? 0 : paid },
    { kind: 'delisting', price: company.givesFactors ? paid : null },
  ]);
}

/** A split that a price row gives as a factor and a count, with or without its event. */
function splitByFactor(world, company) {
  company.fair /= 2;
  company.row = { paf: 2, shares: (company.count *= 2) };
  if (world.random.chance(0.5))
    world.files.events.push({ ex_date: world.date, security_id: company.id, kind: 'split', new_shares: 2 });
}

function addOneEvent(world, company, write) {
  const { random } = world;
  const make = company.isQuiet
    ? random.pick(RESCALINGS)
    : random.pick([
        ...OWN_EVENTS,
        withOther,
        withOther,
        withOther,
        ...(company.givesFactors ? [] : [spinOff, spinOff]),
      ]);
  const [columns, { shares = 1, gets = 0, issues = shares }] = make(world, company);
  const ex = (company.fair - gets) / shares;
  const givesPaf = company.givesFactors && !world.isStill && random.chance(0.3);
  write({ ...columns, paf: givesPaf ? company.fair / ex : null });
  company.fair = ex;
  company.count *= issues;
}

export function addEvents(world, company) {
  const { random, day } = world;
  const write = (columns) => {
    world.files.events.push({ ex_date: world.date, security_id: company.id, ...columns });
    company.lastAction = company.lastEvent = day;
  };
  // A row's factor stands for all that waits, so one is given only where nothing does.
  const isSettled = company.lastAction <= company.lastTrade && company.settledOn < day - 3;
  if (company.givesFactors && isSettled && random.chance(0.1)) {
    company.lastAction = day;
    return splitByFactor(world, company);
  }
  if (!company.isQuiet && company.lastAction < day && random.chance(company.activity / 8)) {
    const share = random.pick([0.02, 0.15]);
    const givesPaf = company.givesFactors && !world.isStill && random.chance(0.5);
    write({ kind: 'special_dividend', cash: share * company.fair, paf: givesPaf ? 1 / (1 - share) : null });
    company.fair *= 1 - share;
  }
  if (random.chance(company.activity / 2)) {
    do addOneEvent(world, company, write);
    while (random.chance(0.3));
  }
  if (company.isQuiet) return;
  if (!world.isStill && random.chance(company.isMember ? 0.008 : 0.2)) {
    write({ kind: company.isMember ? 'deletion' : 'addition' });
    company.isMember = !company.isMember;
  }
  if (random.chance(company.lastAction >= day - 1 ? 0.04 : 0.004)) {
    write(ending(world, company));
    company.hasEnded = true;
  }
}
