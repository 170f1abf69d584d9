/** What happens to a company, and on which day the holder sees it happen. */
import { ends, nextWeekday } from './basics.ts';

/** Everything that happens to a company, in the order in which it happens. */
export function agendaOf(id, { dividends, events, prices }) {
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

/** Notes who owns the company as each dividend goes ex, and takes out of its agenda what can happen today. */
export function takeDue(holder, company) {
  const { today } = holder;
  for (const item of company.agenda.filter(
    (each) => each.isDividend && each.ex_date <= today && !each.isNoted,
  )) {
    item.isNoted = true;
    if (!company.entitled.has(item.ex_date))
      company.entitled.set(item.ex_date, {
        count: company.count,
        held: holder.sharesIn(company),
        gross: 0,
        net: 0,
      });
    const size =
      holder.money(item.amount, item.currency ?? company.currency, item.ex_date, { currency: 'USD' }) *
      company.count *
      company.inclusion;
    if (
      company.country === 'RU' &&
      item.known_date === item.ex_date &&
      size > holder.history.russianThreshold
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
