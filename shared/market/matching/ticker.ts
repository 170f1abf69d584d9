/** Tickers as exchanges, Bloomberg, Reuters and Yahoo write them. */
import { MARKET_OF_BLOOMBERG_CODE, MARKET_OF_SUFFIX, marketOfExchange } from './markets.ts';

export interface Ticker {
  /** Letters and digits alone, with any class mark and without leading zeros: BRKB for BRK-B, and 660 for 000660. */
  readonly symbol: string;
  /** The market that its spelling names, or empty. */
  readonly market: string;
}

const plain = (text: string): string => text.replace(/[^\p{L}\d]/gu, '').replace(/^0+(?=\d)/, '');

/** Istanbul's mark for an ordinary share, and Bangkok's for the receipts and lines that foreigners hold. */
const BOARD_MARK = /(?<=^[A-Z\d]{4,})\.E$|[.-]R$|\/F$/;

const onMarket = (symbol: string, market: string): Ticker => ({
  symbol: plain(symbol.replace(BOARD_MARK, '')),
  market,
});

/** The ticker as its exchange has it, where a dot can only set off a class. */
export const listedTicker = (text: string): Ticker =>
  /^[A-Z1-9][A-Z\d]*$/.test(text) ? { symbol: text, market: '' } : onMarket(text, '');

/**
 * Reads "700 HK Equity", "BFb.N", "0700.HK" and "NYSE:KO", in upper case. The importer tells two holdings with one
 * ticker apart by their countries, so a suffix that is the row's own `country` names no market.
 */
export function readTicker(text: string, country: string): Ticker {
  const [, symbol, code, sector] = /^(.+?) ([A-Z][A-Z\d])( EQUITY)?$/.exec(text) ?? [];
  const bloombergMarket = MARKET_OF_BLOOMBERG_CODE.get(code ?? '');
  if (symbol && (bloombergMarket ?? sector)) return onMarket(symbol, bloombergMarket ?? '');

  const [, exchange, listed] = /^([A-Z]+):(.+)$/.exec(text) ?? [];
  if (exchange && listed && marketOfExchange(exchange)) return onMarket(listed, marketOfExchange(exchange));

  // Reuters marks the code of a delisted security with a caret and the month.
  const [, root, suffix] = /^(.+)\.([A-Z]{1,3})(\^[A-L]\d\d)?$/.exec(text) ?? [];
  const market = MARKET_OF_SUFFIX.get(suffix ?? '');
  if (root && suffix === country && market !== country) return onMarket(root, '');
  return root && market ? onMarket(root, market) : listedTicker(text);
}

export const isNumeric = ({ symbol }: Ticker): boolean => /^\d+$/.test(symbol);

/** Whether two different tickers look like classes of one company: GOOG and GOOGL, PETR3 and PETR4. */
export function lookLikeClasses({ symbol: a }: Ticker, { symbol: b }: Ticker): boolean {
  const stem = Math.max(a.length, b.length) - 1;
  if (a === b || stem === 0 || a.slice(0, stem) !== b.slice(0, stem)) return false;
  return a.length !== b.length || [a, b].every((symbol) => /[ABCKL\d]$/.test(symbol));
}
