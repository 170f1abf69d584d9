/** The rows that a script can give in place of a file. They are checked as a file's rows are. */

/** A calendar day as YYYY-MM-DD. */
export type DateText = string;

/** Further columns are kept, for rules of your own. Null, or leaving a member out, is a missing value. */
export interface OtherColumns {
  readonly [column: string]: string | number | boolean | null | undefined;
}

/** The figures from which the value and quality scores are calculated. */
export interface FundamentalsRow extends OtherColumns {
  readonly security_id: string;
  readonly fwd_pe?: number | null;
  readonly pe?: number | null;
  readonly pb?: number | null;
  readonly ev_cfo?: number | null;
  readonly p_ce?: number | null;
  /** A fraction: 0.15 is 15%. */
  readonly roe?: number | null;
  readonly debt_to_equity?: number | null;
  readonly earnings_variability?: number | null;
}

/** One security of the parent index. */
export interface UniverseRow extends FundamentalsRow {
  /** An ISO code of two letters, or the country's name. */
  readonly country: string;
  /** A GICS sector. */
  readonly sector: string;
  /** The free-float market value, in any one unit. A parent weight serves too. */
  readonly float_cap: number;
  readonly name?: string | null;
  /** Securities of one issuer share its cap. */
  readonly issuer_id?: string | null;
  readonly currency?: string | null;
}

/** A constituent of the index as it stands before a review. The constituents of an earlier review serve. */
export interface CurrentRow {
  readonly security_id: string;
  /** A fraction. */
  readonly weight: number;
}

/** A security as of the close of the first day. */
export interface SecurityRow extends OtherColumns {
  readonly security_id: string;
  readonly currency: string;
  readonly shares: number;
  readonly inclusion_factor?: number | null;
  readonly country?: string | null;
  readonly name?: string | null;
}

/** One security's close on one day. */
export interface PriceRow extends OtherColumns {
  readonly date: DateText;
  readonly security_id: string;
  readonly price: number | null;
  readonly volume?: number | null;
}

/** Units of the currency for 1 USD. Forwards are outright rates. */
export interface FxRow extends OtherColumns {
  readonly date: DateText;
  readonly currency: string;
  readonly spot: number | null;
  readonly forward_1w?: number | null;
  readonly forward_1m?: number | null;
}

/** Cash for each share, before tax. */
export interface DividendRow extends OtherColumns {
  readonly ex_date: DateText;
  readonly security_id: string;
  readonly amount: number | null;
  /** `regular` unless it is given. */
  readonly kind?: string | null;
}

/** A split, a rights issue or another corporate event. */
export interface EventRow extends OtherColumns {
  readonly ex_date: DateText;
  readonly security_id: string;
  readonly kind: string;
  readonly old_shares?: number | null;
  readonly new_shares?: number | null;
}

/** A security's weight in the index from that day's close. */
export interface HoldingRow extends CurrentRow {
  readonly date: DateText;
}

/** A trade, or an exchange rate, at a time of one day. */
export interface TickRow extends OtherColumns {
  readonly date: DateText;
  /** As HH:MM:SS. */
  readonly time: string;
  readonly security_id: string;
  readonly price: number;
}

/** A currency's share of an index. */
export interface CurrencyWeightRow {
  readonly date: DateText;
  readonly currency: string;
  readonly weight: number;
}

/** The one-month deposit rate, as a fraction a year on actual days over 360. */
export interface RateRow {
  readonly date: DateText;
  readonly currency: string;
  readonly rate: number | null;
}

/** An index's level on one day. */
export interface LevelRow {
  readonly date: DateText;
  readonly level: number;
}

/** Yen for 1 USD, at 10:00 in Tokyo and at 16:00 in New York. */
export interface FixingRow {
  readonly date: DateText;
  readonly jst_1000: number | null;
  readonly ny_1600?: number | null;
}
