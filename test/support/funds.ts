import { decimal } from '../../shared/core/format.ts';
import { countryName } from '../../shared/core/reference/countries.ts';
import { recordsOf } from './tables.ts';

const HEADER =
  'Ticker,Name,Sector,Asset Class,Market Value,Weight (%),Notional Value,Quantity,Price,Location,Exchange,Currency,FX Rate,Market Currency';

const amount = (value) => decimal(value, 2);

/** Holdings, as records of a table of securities, in the shape of a fund's download with a line of cash. */
export function holdingsCsv(date, holdings) {
  const total = holdings.reduce((sum, { market_value }) => sum + market_value, 0);
  const rows = holdings.map((each) => {
    const { security_id, name, market_value, shares, sector = 'Financials', country = 'US' } = each;
    const { exchange = 'NASDAQ', fx_rate = 1, currency = 'USD' } = each;
    const figures = [market_value, (100 * market_value) / total, market_value, shares, market_value / shares];
    const place = [countryName(country), exchange, 'USD', amount(fx_rate), currency];
    return [security_id, name, sector, 'Equity', ...figures.map(amount), ...place];
  });
  const cash = ['USD', 'USD CASH', 'Cash and/or Derivatives', 'Cash', ...[900, 0, 900, 900, 100].map(amount)];
  const lines = [...rows, [...cash, 'United States', '-', 'USD', '1.00', 'USD']].map(
    (cells) => `"${cells.join('","')}"`,
  );
  const asOf = new Date(date).toLocaleDateString('en-US', { dateStyle: 'medium', timeZone: 'UTC' });
  return `Fictional Equity Fund\nFund Holdings as of,"${asOf}"\n\n${HEADER}\n${lines.join('\n')}\n`;
}

/** The files of a generated fund, as text. With `datedBy`, each takes the date of a later one, as a scraper's do. */
export function fundCsvFiles({ files }, datedBy = 0) {
  return files.slice(0, files.length - datedBy).map(({ table }, i) => {
    const { name, asOf } = files[i + datedBy];
    return { name, text: holdingsCsv(asOf, recordsOf(table)) };
  });
}
