/** Weighs what two tables say about two securities that share a ticker or a name. */
import type { Basis } from './basis.ts';
import type { Identity } from './identity.ts';
import { DOMICILES } from './markets.ts';
import { compareNames, type Likeness } from './name.ts';
import { isNumeric, lookLikeClasses } from './ticker.ts';

export interface Evidence {
  readonly basis: Basis;
  /** Of two pairs that compete for a security, the stronger wins. */
  readonly strength: number;
}

/** What the two tables show as wholes. */
export interface Setting {
  /** They list nearly the same identifiers, so they were made for each other. */
  readonly isSameList: boolean;
  /** Where a table that names no country has nearly all its securities, by the other table; or empty. */
  readonly presumedPlace: string;
}

/** How well the places of two securities agree, from listings on two markets to listings on one. */
const PLACE = { otherMarket: -2, otherCountry: -1, unknown: 0, sameCountry: 1, sameMarket: 2 };

const placesOf = ({ market, currencyMarket, country }: Identity): string[] =>
  [market, currencyMarket, country].filter((place) => place !== '');

export const placeOf = (identity: Identity): string => placesOf(identity)[0] ?? '';

function comparePlaces(a: Identity, b: Identity): number {
  if (a.market && b.market) return a.market === b.market ? PLACE.sameMarket : PLACE.otherMarket;
  const listing = a.market || a.currencyMarket;
  if (listing && listing === (b.market || b.currencyMarket)) return PLACE.sameMarket;
  const [these, those] = [placesOf(a), placesOf(b)];
  if (these.length === 0 || those.length === 0) return PLACE.unknown;
  return these.some((place) => those.includes(place)) ? PLACE.sameCountry : PLACE.otherCountry;
}

const likenessOf = (a: Identity, b: Identity): Likeness | 'unknown' =>
  a.name && b.name ? compareNames(a.name, b.name) : 'unknown';

const differ = (a: string, b: string): boolean => a !== '' && b !== '' && a !== b;

const haveOtherCodes = ({ codes: a }: Identity, { codes: b }: Identity): boolean =>
  differ(a.isin, b.isin) || differ(a.cusip, b.cusip);

const classOf = ({ name }: Identity): string => name?.shareClass ?? '';

/** Vendors word their sectors differently: Technology for Information Technology, or Financial for Financials. */
function haveSameSector({ sector: a }: Identity, { sector: b }: Identity): boolean {
  const [x, y] = [a.replaceAll(' ', ''), b.replaceAll(' ', '')];
  return x !== '' && y !== '' && x !== 'UNCLASSIFIED' && (x.includes(y) || y.includes(x));
}

/** An exchange hands a ticker of letters to another company once it is free. An identifier of one's own lasts. */
const isOwnIdentifier = ({ id, codes }: Identity): boolean =>
  id !== codes.isin && /^[A-Za-z-]+\d{3,}$|^[A-Za-z]{1,3}-?\d+$|_/.test(id);

function judgeRenamed(a: Identity, b: Identity, place: number, { isSameList }: Setting): Basis {
  if (place < PLACE.unknown || (classOf(a) === 'fund') !== (classOf(b) === 'fund')) return 'other_company';
  if (haveOtherCodes(a, b)) return 'other_name';
  if (a.id === b.id && (isSameList || isOwnIdentifier(a))) return 'identifier_renamed';
  if (place === PLACE.unknown) return 'other_name';
  if (isNumeric(a.ticker)) return 'ticker_place';
  return haveSameSector(a, b) ? 'ticker_sector' : 'other_name';
}

/** Merck of Darmstadt is not Merck of Rahway, but Linde is one company whether it is called American or British. */
function judgeAcrossCountries(a: Identity, b: Identity, likeness: Likeness | 'unknown'): Basis {
  if (likeness === 'alike') return 'other_company';
  const isTelling = likeness === 'same' && a.name!.words.length > 1;
  const isDomicile = likeness === 'same' && (DOMICILES.has(a.country) || DOMICILES.has(b.country));
  return isTelling || isDomicile ? 'ticker_name' : 'other_country';
}

function judgeAcrossMarkets(a: Identity, b: Identity, likeness: Likeness | 'unknown'): Basis {
  if (likeness === 'unknown') return a.id === b.id ? 'other_country' : 'other_company';
  if (a.country !== '' && a.country === b.country) return 'other_listing';
  if (likeness !== 'same') return 'other_company';
  return a.name!.words.length > 1 ? 'other_listing' : 'other_country';
}

function tickerBasis(
  a: Identity,
  b: Identity,
  likeness: Likeness | 'unknown',
  place: number,
  setting: Setting,
): Basis {
  const isEqual = a.id === b.id;
  if (likeness === 'different') return judgeRenamed(a, b, place, setting);
  if (place === PLACE.otherMarket) return judgeAcrossMarkets(a, b, likeness);
  if (isEqual && (setting.isSameList || isOwnIdentifier(a)) && likeness !== 'alike') return 'identifier';
  if (place === PLACE.otherCountry) return judgeAcrossCountries(a, b, likeness);
  if (!isEqual && differ(classOf(a), classOf(b)) && place < PLACE.sameMarket) return 'other_class';
  if (likeness !== 'unknown') return 'ticker_name';
  if (place > PLACE.unknown) return 'ticker_place';
  return isEqual ? 'identifier' : 'ticker';
}

const NAME_STRENGTH = { same: 20, close: 16, alike: 12, unknown: 12, different: 0 };

/** For two securities with one ticker or one identifier. */
export function weighTicker(a: Identity, b: Identity, setting: Setting): Evidence {
  const likeness = likenessOf(a, b);
  let place = comparePlaces(a, b);
  const located = placeOf(a) ? a : b;
  const isPresumed = place === PLACE.unknown && setting.presumedPlace !== '' && placeOf(located) !== '';
  if (isPresumed && placesOf(located).includes(setting.presumedPlace)) place = PLACE.sameCountry;
  else if (isPresumed && located.market) place = PLACE.otherCountry;
  return {
    basis: tickerBasis(a, b, likeness, place, setting),
    // An equal identifier counts for more than a shared country, and for less than a shared market.
    strength: NAME_STRENGTH[likeness] + place + (a.id === b.id ? 1.5 : 0),
  };
}

/** Many vendors leave the letter off a company's main class. In China the letter says where the share trades. */
function mayBeOtherClass(a: Identity, b: Identity, place: number): boolean {
  if (isNumeric(a.ticker) && isNumeric(b.ticker)) return a.ticker.symbol !== b.ticker.symbol;
  if (lookLikeClasses(a.ticker, b.ticker)) return true;
  if (classOf(a) === classOf(b)) return false;
  return (
    classOf(a) + classOf(b) !== 'A' ||
    (place < PLACE.sameMarket && [a, b].some(({ country }) => country === 'CN'))
  );
}

/** For two securities whose names start alike; null if they are plainly two. */
export function weighName(a: Identity, b: Identity): Evidence | null {
  const place = comparePlaces(a, b);
  if (differ(classOf(a), classOf(b))) return null;
  const likeness = likenessOf(a, b);
  if (likeness === 'close' && place >= PLACE.unknown) return { basis: 'similar_name', strength: place };
  if (likeness !== 'same') return null;

  const strength = 10 + place + Number(classOf(a) === classOf(b));
  if (place === PLACE.otherCountry) return { basis: 'similar_name', strength };
  const haveTickers = a.ticker.symbol !== '' && b.ticker.symbol !== '';
  const mayTradeElsewhere =
    place < PLACE.sameMarket &&
    (a.name!.isReceipt !== b.name!.isReceipt ||
      haveOtherCodes(a, b) ||
      (haveTickers && isNumeric(a.ticker) !== isNumeric(b.ticker)));
  if (place === PLACE.otherMarket || (mayTradeElsewhere && !isOwnIdentifier(a) && !isOwnIdentifier(b)))
    return { basis: 'other_listing', strength };
  if (mayBeOtherClass(a, b, place)) return { basis: 'other_class', strength };
  return { basis: place === PLACE.unknown ? 'name' : 'name_place', strength };
}
