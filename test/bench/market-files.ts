import { appendFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BusinessDays } from '../../shared/core/calendar/business-days.ts';
import { toDay, toIso } from '../../shared/core/calendar/day.ts';
import { range } from '../../shared/core/math/groups.ts';
import { EMERGING_MARKETS } from '../../src-main/demo/markets.ts';
import { Random } from '../../src-main/demo/random.ts';

const DAYS = 2600;
const SIZE = 1400;
export const TABLES = ['securities', 'prices', 'fx', 'dividends', 'events'];

export const securityId = (position) => `S${String(position).padStart(5, '0')}`;

/** The folder of a market of 1,400 securities, which the parts of one run share. */
export function usualMarket() {
  const folder = join(tmpdir(), 'usual-market');
  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, 'events.csv'))) writeMarket(folder);
  return folder;
}

/**
 * A market as CSV files, with no more than a short script can handle: gaps, splits and two dividends a year. The same
 * prices are in prices.csv, with a row for each, and in wide.csv, with a column for each security. A larger
 * market repeats the 1,400 securities under other identifiers, up to ten times.
 */
export function writeMarket(folder, copies = 1) {
  const repeated = (text) =>
    range(copies)
      .map((copy) => text.replaceAll('S0', `S${copy}`))
      .join('');
  const random = new Random(1);
  const dates = new BusinessDays()
    .between(toDay('2015-01-01'), toDay('2025-12-31'))
    .slice(0, DAYS)
    .map(toIso);
  const spots = new Map(EMERGING_MARKETS.map(({ currency }) => [currency, random.logNormal(20, 1)]));
  const securities = Array.from({ length: SIZE }, (_, i) => ({
    id: securityId(i),
    currency: [...spots.keys()][i % spots.size],
    price: random.logNormal(100, 0.7),
    splitsOn: random.chance(0.2) ? 1 + Math.floor(random.uniform() * (DAYS - 1)) : -1,
  }));
  const lines = {
    securities: [
      'security_id,currency,shares,inclusion_factor',
      ...securities.map(
        ({ id, currency }) =>
          `${id},${currency},${Math.round(random.logNormal(5e8, 1))},${(0.2 + 0.8 * random.uniform()).toFixed(2)}`,
      ),
    ],
    fx: ['date,currency,spot'],
    dividends: ['ex_date,security_id,amount,withholding_rate'],
    events: ['ex_date,security_id,kind,new_shares'],
  };

  writeFileSync(join(folder, 'prices.csv'), 'date,security_id,price\n');
  writeFileSync(join(folder, 'wide.csv'), `Date${repeated(securities.map(({ id }) => `,${id}`).join(''))}\n`);
  dates.forEach((date, day) => {
    for (const [currency, spot] of spots) {
      spots.set(currency, spot * (1 + random.normal(0, 0.004)));
      lines.fx.push(`${date},${currency},${spot.toPrecision(6)}`);
    }
    let [rows, wideRow] = ['', ''];
    securities.forEach((security, i) => {
      const [splits, pays] = [day === security.splitsOn, day > 0 && day % 130 === i % 130];
      security.price *= (1 + 0.05 * (random.uniform() - 0.495)) / (splits ? 2 : 1);
      if (splits) lines.events.push(`${date},${security.id},split,2`);
      if (pays)
        lines.dividends.push(`${date},${security.id},${(0.012 * security.price).toPrecision(4)},0.15`);
      const price = day === 0 || splits || pays || !random.chance(0.004) ? security.price.toPrecision(6) : '';
      if (price) rows += `${date},${security.id},${price}\n`;
      wideRow += `,${price}`;
    });
    appendFileSync(join(folder, 'prices.csv'), repeated(rows));
    appendFileSync(join(folder, 'wide.csv'), `${date}${wideRow.repeat(copies)}\n`);
  });
  for (const [name, [header, ...rows]] of Object.entries(lines)) {
    const text = `${rows.join('\n')}\n`;
    writeFileSync(join(folder, `${name}.csv`), `${header}\n${name === 'fx' ? text : repeated(text)}`);
  }
}
