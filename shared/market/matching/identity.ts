/** What a table says about which security each of its rows is. */
import { range } from '../../core/math/groups.ts';
import { type Cell, getColumn, type Table } from '../../core/table.ts';
import { type Codes, readCodes } from './codes.ts';
import { DOMICILES, MARKET_OF_CURRENCY, marketOfExchange, readCountry } from './markets.ts';
import { type Name, readName } from './name.ts';
import { isNumeric, listedTicker, readTicker, type Ticker } from './ticker.ts';

/** Text that the table does not give is empty. */
export interface Identity {
  readonly id: string;
  /** The name as the table has it. */
  readonly label: string;
  readonly name: Name | null;
  readonly codes: Codes;
  readonly ticker: Ticker;
  /** Where it is listed, by its ticker's style or its exchange. */
  readonly market: string;
  /** The market that its currency suggests. Some tables give the currency of the accounts, so this is weaker. */
  readonly currencyMarket: string;
  readonly country: string;
  readonly sector: string;
  /** Its weight or market value, in any one unit; 0 where the table has neither. */
  readonly size: number;
}

/** For each fact, the columns that may hold it, best first. Other columns keep the names that their files gave them. */
const SOURCES = {
  name: ['name', 'company_name', 'company', 'security_name'],
  isin: ['isin', 'isin_code'],
  sedol: ['sedol', 'sedol_code'],
  cusip: ['cusip'],
  code: ['identifier', 'security_identifier'],
  listedTicker: ['listed_ticker'],
  ticker: ['ticker', 'symbol', 'ric', 'bloomberg_ticker'],
  exchange: ['exchange', 'primary_exchange', 'mic'],
  currency: ['market_currency', 'currency'],
  country: ['country_name', 'country', 'location'],
  sector: ['sector'],
} as const;

type Fact = keyof typeof SOURCES;

const SIZES = ['float_cap', 'market_value', 'weight', 'fund_weight'];

const slugOf = (header: string): string => header.toLowerCase().replace(/[^a-z\d]+/g, '_');

function valuesOf(table: Table, names: readonly string[]): readonly Cell[] | undefined {
  const bySlug = new Map(table.toReversed().map(({ name, values }) => [slugOf(name), values]));
  return names.map((name) => bySlug.get(name)).find((values) => values !== undefined);
}

/** The facts that name a security, as opposed to those that classify it. */
export const NAMING_FACTS: readonly Fact[] = ['name', 'isin', 'sedol', 'cusip', 'listedTicker', 'exchange'];

export const isColumnOf = (fact: Fact, header: string): boolean =>
  SOURCES[fact].some((name) => name === slugOf(header));

export const factValues = (table: Table, fact: Fact): readonly Cell[] | undefined =>
  valuesOf(table, SOURCES[fact]);

/** Reads each distinct text once, since a table repeats a few exchanges and countries many times. */
function remembering(read: (text: string) => string): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => known.get(text) ?? known.set(text, read(text)).get(text)!;
}

const countryOfIsin = (isin: string): string =>
  DOMICILES.has(isin.slice(0, 2)) ? '' : readCountry(isin.slice(0, 2));

/** In a list in Yahoo's style, a ticker of letters with no suffix is American. */
function withYahooDefault(identities: readonly Identity[]): Identity[] {
  const abroad = identities.filter(
    ({ id, ticker }) => ticker.market && ticker.market !== 'US' && id.includes('.'),
  );
  const isYahoo = abroad.length >= identities.length / 10;
  return identities.map((each) =>
    isYahoo && !each.market && !isNumeric(each.ticker) && /^[A-Z]{1,5}(-[A-Z])?$/.test(each.id)
      ? { ...each, market: 'US' }
      : each,
  );
}

/** The identities of these rows, by default of all. */
export function identitiesOf(table: Table, rows?: readonly number[]): Identity[] {
  const ids = getColumn(table, 'security_id').values;
  const sizes = valuesOf(table, SIZES);
  const columns = Object.fromEntries(
    Object.entries(SOURCES).map(([fact, names]) => [fact, valuesOf(table, names)]),
  );
  const [marketOf, countryOf] = [remembering(marketOfExchange), remembering(readCountry)];

  const identities = (rows ?? range(ids.length)).map((row): Identity => {
    const given = (fact: Fact): string => String(columns[fact]?.[row] ?? '').trim();
    const upper = (fact: Fact): string => given(fact).toUpperCase();
    const id = String(ids[row]);
    const upperId = id.toUpperCase();
    const codes = readCodes({ isin: upper('isin'), sedol: upper('sedol'), cusip: upper('cusip') }, [
      upperId,
      upper('code'),
    ]);
    const country = countryOf(upper('country')) || countryOfIsin(codes.isin);
    const ticker = given('listedTicker')
      ? listedTicker(upper('listedTicker'))
      : readTicker(upper('ticker') || (upperId === codes.isin ? '' : upperId), country);
    return {
      id,
      codes,
      ticker,
      country,
      label: given('name'),
      name: given('name') ? readName(given('name')) : null,
      market: ticker.market || marketOf(given('exchange')),
      currencyMarket: MARKET_OF_CURRENCY.get(upper('currency')) ?? '',
      sector: upper('sector'),
      size: Number(sizes?.[row] ?? 0) || 0,
    };
  });
  return (columns.country ?? columns.currency) ? identities : withYahooDefault(identities);
}

/** One identity for each security of a table that may have many rows for each, from the first of them. */
export function distinctIdentities(table: Table): Identity[] {
  const firstRows = new Map<Cell, number>();
  getColumn(table, 'security_id').values.forEach((id, row) => {
    if (!firstRows.has(id)) firstRows.set(id, row);
  });
  return identitiesOf(table, [...firstRows.values()]);
}
