/** The holder's own shares and each company's count, as they change at a close. */
import { ends, ratioOf } from './basics.ts';

const AGAINST_MONEY = ['rights', 'market_rights', 'buyback', 'tender', 'redemption'];

function setCount(holder, company, count) {
  if (holder.follow === 'all' && company.count > 0) company.held *= count / company.count;
  company.count = count;
}

export function owedBy(holder, from, event) {
  const each = ratioOf(event) * holder.otherShares(event);
  const isFromMember = from.isMember && from.count * from.inclusion > 0;
  return { to: holder.byId[event.other_id], count: from.count * each, held: from.held * each, isFromMember };
}

/** Changes a company's own shares, and gives what its holders are owed of others. */
export function keepBooks(holder, company, records) {
  const lastAct = records.findLastIndex(({ item }) => item.kind !== 'count' && !item.isDividend);
  return records.flatMap(({ item, before, after, got, issues, priceBefore, priceAfter }, i) => {
    if (item.kind === 'count' && i < lastAct) setCount(holder, company, item.shares);
    if (item.kind === 'count' || item.isDividend)
      return item.kind === 'count' && i > lastAct
        ? [{ company, recount: item.shares, date: item.ex_date }]
        : [];
    const isOffset = holder.follow === 'none' && AGAINST_MONEY.includes(item.kind) && priceAfter > 0;
    company.count *= issues;
    const multiple = isOffset ? priceBefore / priceAfter : issues;
    company.held *= multiple;
    // A dividend whose price has yet to go ex is owed on the shares that the holder ends up with.
    for (const [date, entitled] of company.entitled) {
      if (date <= company.priceDate || date <= item.ex_date || ends(item) || item.kind === 'split by row')
        continue;
      for (const name of ['count', 'held']) entitled[name] *= (multiple * before) / after;
    }
    if (item.kind === 'split by row' && holder.follow !== 'all') company.held *= item.new_shares;
    if (item.kind === 'addition') company.isMember = true;
    if (item.kind === 'deletion') Object.assign(company, { isMember: false, held: 0 });
    if (ends(item)) return [{ company, ending: item }];
    if (item.kind !== 'spin_off' || !item.other_id) return [];
    if (holder.byId[item.other_id].price > 0) return [owedBy(holder, company, item)];
    holder.claims.push({
      ...company,
      id: `claim on ${item.other_id}`,
      price: got / before,
      event: item,
      isDelivered: false,
    });
    return [];
  });
}

export function passShares(holder, owed) {
  for (const { to, count, held, isFromMember } of owed.filter((each) => each.to)) {
    to.count ||= count;
    to.isMember ||= isFromMember;
    const isInMarket = to.isMember && to.count * to.inclusion > 0;
    if (isInMarket || !holder.history.sellsOtherSpinOffs) to.held += held;
  }
  const { events } = holder.history;
  for (const { company, ending } of owed
    .filter((each) => each.ending)
    .sort((a, b) => events.indexOf(a.ending) - events.indexOf(b.ending))) {
    if (ending.other_id) {
      const { to, count, held } = owedBy(holder, company, ending);
      for (const each of owed.filter(
        ({ company, recount, date }) => company === to && recount && date < ending.ex_date,
      )) {
        setCount(holder, to, each.recount);
        each.recount = null;
      }
      if (to.held > 0 && !(holder.follow === 'all' && to.count > 0)) to.held += held;
      setCount(holder, to, to.count + count);
    }
    Object.assign(company, { isMember: false, held: 0 });
  }
  for (const { company, recount } of owed.filter((each) => each.recount)) setCount(holder, company, recount);
}
