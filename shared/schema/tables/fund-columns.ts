/** What a table keeps of a fund's holdings file, under the same names whichever fund it came from. */
import { type ColumnSpec, spec } from './column-spec.ts';

type Defined = ColumnSpec & { readonly definition: string };

const defined = (column: ColumnSpec, definition: string): Defined => ({ ...column, definition });
const code = (name: string, label: string, definition: string): Defined =>
  defined(spec(name, label, 'text', 'text'), definition);

export const FUND_COLUMNS = {
  listed_ticker: code(
    'listed_ticker',
    'Listed ticker',
    'The ticker as the fund lists it, which others may share.',
  ),
  name: code('name', 'Name', 'The name as the fund lists it.'),
  country: defined(spec('country', 'Country', 'country', 'text'), 'The country that the fund assigns.'),
  currency: defined(
    spec('currency', 'Currency', 'currency', 'text'),
    'The currency that the security trades in.',
  ),
  isin: code('isin', 'ISIN', 'The international securities identification number.'),
  sedol: code('sedol', 'SEDOL', "The London Stock Exchange's code for the listing."),
  cusip: code('cusip', 'CUSIP', 'The North American securities code.'),
  exchange: code('exchange', 'Exchange', 'The exchange as the fund names it.'),
  quantity: defined(spec('quantity', 'Quantity', 'number', 'integer'), 'The shares that the fund holds.'),
  fund_price: defined(
    spec('fund_price', 'Price in fund currency', 'number', 'quote'),
    "The close in the fund's own currency.",
  ),
  market_value: defined(
    spec('market_value', 'Market value', 'number', 'amount'),
    "The holding's value in the fund's own currency.",
  ),
  fund_currency: defined(
    spec('fund_currency', 'Fund currency', 'currency', 'text'),
    "The currency of the fund's prices and market values.",
  ),
  fx_rate: defined(
    spec('fx_rate', 'FX rate', 'number', 'quote'),
    "Units of the security's currency for 1 of the fund's.",
  ),
  fund_weight: defined(
    spec('fund_weight', 'Weight in fund', 'number', 'weight'),
    "The holding's share of the fund's equities.",
  ),
  as_of: defined(spec('as_of', 'As of', 'date', 'date'), 'The day that the file says that it describes.'),
} as const;

export type FundColumnName = keyof typeof FUND_COLUMNS;
