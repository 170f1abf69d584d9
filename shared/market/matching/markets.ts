/** Where a security is listed. A market is known by its country, so Shanghai and Shenzhen are one market. */
import { countryName, isCountryCode } from '../../core/reference/countries.ts';

type MarketRow = readonly [
  country: string,
  currencies: string,
  bloombergCodes: string,
  /** What Reuters and Yahoo put after a dot. */
  suffixes: string,
  /** Words in the names of its exchanges, and their ISO 10383 codes. */
  exchanges: string,
];

/** The United States come last, since Nasdaq and the NYSE have also lent their names to exchanges elsewhere. */
const MARKETS: readonly MarketRow[] = [
  ['AE', 'AED', 'UH DH DB DU', 'AD DU AE', 'abu dhabi|dubai|xads|xdfm'],
  ['AR', 'ARS', 'AR', 'BA', 'buenos aires|xbue'],
  ['AT', '', 'AV', 'VI', 'wien|wiener|vienna|xwbo'],
  ['AU', 'AUD', 'AU AT', 'AX', 'asx|australian|xasx'],
  ['BD', 'BDT', 'BD', 'DH', 'dhaka'],
  ['BE', '', 'BB', 'BR', 'brussels|xbru'],
  ['BH', 'BHD', 'BI', 'BH', 'bahrain'],
  ['BR', 'BRL', 'BZ BS', 'SA', 'xbsp|bvmf|bovespa|b3|sao paulo'],
  ['CA', 'CAD', 'CN CT CV', 'TO V', 'toronto|tsx|xtse'],
  ['CH', 'CHF', 'SW SE VX', 'SW S VX', 'swiss|six|xswx'],
  ['CL', 'CLP', 'CI CC', 'SN', 'santiago|xsgo'],
  ['CN', 'CNY CNH', 'CH CG CS C1 C2', 'SS SZ SH', 'shanghai|shenzhen|xshg|xshe'],
  ['CO', 'COP', 'CB CX', 'CL', 'colombia|xbog'],
  ['CZ', 'CZK', 'CP CK', 'PR', 'prague|xpra'],
  ['DE', '', 'GR GY GF', 'DE F', 'xetra|frankfurt|deutsche|xetr|xfra'],
  ['DK', 'DKK', 'DC', 'CO', 'copenhagen|xcse'],
  ['EG', 'EGP', 'EY EC', 'CA', 'egyptian|xcai'],
  ['ES', '', 'SM SQ', 'MC', 'madrid|xmad'],
  ['FI', '', 'FH', 'HE', 'helsinki|xhel'],
  ['FR', '', 'FP', 'PA', 'paris|xpar'],
  ['GB', 'GBP GBX', 'LN LI', 'L IL UK', 'london|lse|xlon'],
  ['GR', '', 'GA', 'AT', 'athens|xath'],
  ['HK', 'HKD', 'HK', 'HK', 'hong kong|hkex|xhkg'],
  ['HU', 'HUF', 'HB', 'BD BU', 'budapest|xbud'],
  ['ID', 'IDR', 'IJ', 'JK', 'indonesia|jakarta|xidx'],
  ['IE', '', 'ID', 'IR I', 'irish|dublin|xdub'],
  ['IL', 'ILS ILA', 'IT', 'TA', 'tel aviv|xtae'],
  ['IN', 'INR', 'IN IS IB', 'NS BO', 'india|bse|nse|bombay|xnse|xbom'],
  ['IT', '', 'IM', 'MI', 'italiana|milan|xmil|mtaa'],
  ['JO', 'JOD', 'JR', 'AM', 'amman'],
  ['JP', 'JPY', 'JP JT', 'T JP', 'tokyo|xtks|xjpx'],
  ['KE', 'KES', 'KN', 'NR', 'nairobi'],
  ['KR', 'KRW', 'KS KP KQ', 'KS KQ', 'korea|kosdaq|krx|xkrx|xkos'],
  ['KW', 'KWD KWF', 'KK', 'KW', 'kuwait|xkuw'],
  ['MA', 'MAD', 'MC', 'CS', 'casablanca'],
  ['MX', 'MXN', 'MM MF', 'MX', 'mexicana|xmex'],
  ['MY', 'MYR', 'MK', 'KL', 'malaysia|xkls'],
  ['NG', 'NGN', 'NL', 'LG', 'nigerian'],
  ['NL', '', 'NA', 'AS', 'amsterdam|xams'],
  ['NO', 'NOK', 'NO', 'OL', 'oslo|xosl'],
  ['NZ', 'NZD', 'NZ', 'NZ', 'new zealand|xnze'],
  ['PE', 'PEN', 'PE', 'LM', 'lima|xlim'],
  ['PH', 'PHP', 'PM', 'PS', 'philippine|xphs'],
  ['PK', 'PKR', 'PA PK', 'KA', 'karachi|pakistan|xkar'],
  ['PL', 'PLN', 'PW', 'WA', 'warsaw|xwar'],
  ['PT', '', 'PL', 'LS', 'lisbon|xlis'],
  ['QA', 'QAR', 'QD', 'QA', 'qatar|dsmd'],
  ['RO', 'RON', 'RO RE', 'RO BX', 'bucharest'],
  ['RU', 'RUB', 'RM RX RU', 'ME MM', 'moscow|classica|misx'],
  ['SA', 'SAR', 'AB', 'SR SE', 'saudi|tadawul|xsau'],
  ['SE', 'SEK', 'SS', 'ST', 'stockholm|omx nordic$|xsto'],
  ['SG', 'SGD', 'SP', 'SI', 'singapore|xses'],
  ['TH', 'THB', 'TB', 'BK', 'thailand|xbkk'],
  ['TR', 'TRY', 'TI', 'IS', 'istanbul|xist'],
  ['TW', 'TWD', 'TT', 'TW TWO', 'taiwan|gretai|taipei|xtai|roco'],
  ['VN', 'VND', 'VN VM VH', 'VN HM HN', 'ho chi minh|hochiminh|hanoi'],
  ['ZA', 'ZAR ZAC', 'SJ', 'JO J', 'johannesburg|jse|xjse'],
  [
    'US',
    '',
    'US UN UW UQ UA UR UP UF',
    'N O OQ K P Z US',
    'new york|(nyse|nasdaq)(?! euronext| omx)|amex|cboe bzx|bats|xnys|xnas|xase|nms$|nyq',
  ],
];

const byWord = (field: 1 | 2 | 3): ReadonlyMap<string, string> =>
  new Map(MARKETS.flatMap((row) => (row[field].match(/\S+/g) ?? []).map((word) => [word, row[0]] as const)));

/** The dollar and the euro are not in it: they say too little of where a security trades. */
export const MARKET_OF_CURRENCY = byWord(1);
export const MARKET_OF_BLOOMBERG_CODE = byWord(2);
export const MARKET_OF_SUFFIX = byWord(3);

const EXCHANGES = MARKETS.map((row) => [row[0], new RegExp(`\\b(${row[4]})\\b`, 'i')] as const);

/** Empty for an exchange that is not known. */
export const marketOfExchange = (exchange: string): string =>
  EXCHANGES.find(([, pattern]) => pattern.test(exchange))?.[0] ?? '';

/** Companies from anywhere are incorporated here, so one vendor names this country where another does not. */
export const DOMICILES: ReadonlySet<string> = new Set(
  'BM CH CW CY GB GG IE IM JE KY LU MH MO NL PA SG VG'.split(' '),
);

const countriesByName = (): Map<string, string> =>
  new Map([
    ...[...MARKETS.map(([country]) => country), ...DOMICILES].map(
      (country) => [countryName(country).toUpperCase(), country] as const,
    ),
    ...Object.entries({ USA: 'US', UK: 'GB', BRITAIN: 'GB', 'HONG KONG': 'HK', TURKEY: 'TR' }),
    ...Object.entries({ KOREA: 'KR', 'KOREA (SOUTH)': 'KR', 'RUSSIAN FEDERATION': 'RU' }),
  ]);

/** Made when it is first needed, since loading the names would slow every command's start. */
let countryOfName: ReadonlyMap<string, string> | undefined;

/** A column that was kept as the file had it may spell its countries out. Empty for one that is not known. */
export const readCountry = (text: string): string =>
  (countryOfName ??= countriesByName()).get(text) ?? (isCountryCode(text) ? text : '');
