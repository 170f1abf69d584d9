import { compareText } from '../math/compare.ts';

interface RegionFacts {
  readonly name: string;
  /** The countries that were members over each period: "from", or "from to until", both days included. */
  readonly periods: Readonly<Record<string, string>>;
}

/**
 * MSCI Index Calculation Methodology, Appendix VIII, as of October 2019. A country's "former" and "free" indexes
 * count as the country.
 */
export const REGIONS = {
  acwi: {
    name: 'ACWI',
    periods: {
      '1988-01-01': 'AT AU BE BR CA CH CL DE DK ES FI FR GB GR HK IE IT JP MX NL NO NZ PH PT SE SG TH US',
      '1988-01-01 to 1996-09-30': 'LU',
      '1988-01-01 to 1998-11-30': 'MY',
      '1988-01-01 to 2008-11-25': 'JO',
      '1988-01-01 to 2009-05-29': 'AR',
      '1989-09-01': 'ID TR',
      '1992-01-07': 'KR',
      '1994-02-02': 'CO IL IN PE',
      '1994-02-02 to 2001-05-31': 'LK',
      '1994-02-02 to 2006-05-31': 'VE',
      '1994-02-02 to 2008-12-31': 'PK',
      '1995-03-02': 'PL ZA',
      '1996-09-03': 'CN CZ HU TW',
      '1997-12-01': 'RU',
      '2000-06-01': 'MY',
      '2001-06-01': 'EG',
      '2001-06-01 to 2013-11-26': 'MA',
      '2014-06-02': 'AE QA',
      '2019-05-29': 'AR SA',
    },
  },
  em: {
    name: 'Emerging Markets',
    periods: {
      '1988-01-01': 'BR CL MX PH TH',
      '1988-01-01 to 1997-11-30': 'PT',
      '1988-01-01 to 1998-11-30': 'MY',
      '1988-01-01 to 2001-05-31': 'GR',
      '1988-01-01 to 2008-11-25': 'JO',
      '1988-01-01 to 2009-05-29': 'AR',
      '1989-09-01': 'ID TR',
      '1992-01-07': 'KR',
      '1994-02-02': 'CO IN PE',
      '1994-02-02 to 2001-05-31': 'LK',
      '1994-02-02 to 2006-05-31': 'VE',
      '1994-02-02 to 2008-12-31': 'PK',
      '1995-03-02': 'PL ZA',
      '1995-03-02 to 2010-05-26': 'IL',
      '1996-09-03': 'CN CZ HU TW',
      '1997-12-01': 'RU',
      '2000-06-01': 'MY',
      '2001-06-01': 'EG',
      '2001-06-01 to 2013-11-26': 'MA',
      '2013-11-27': 'GR',
      '2014-06-02': 'AE QA',
      '2017-06-01': 'PK',
      '2019-05-29': 'AR SA',
    },
  },
  world: {
    name: 'World',
    periods: {
      '1970-01-01': 'AT AU BE CA CH DE DK ES FR GB IT JP NL NO SE US',
      '1972-12-01': 'HK SG',
      '1981-11-05 to 1987-12-31': 'MX',
      '1988-01-01': 'FI NZ',
      '1993-05-03': 'IE',
      '1993-05-03 to 1998-09-30': 'MY',
      '1997-12-01': 'PT',
      '2001-06-01 to 2013-11-26': 'GR',
      '2010-05-27': 'IL',
    },
  },
  eafe: {
    name: 'EAFE',
    periods: {
      '1970-01-01': 'AT AU BE CH DE DK ES FR GB IT JP NL NO SE',
      '1972-12-01': 'HK SG',
      '1988-01-01': 'FI NZ',
      '1993-05-03': 'IE',
      '1993-05-03 to 1998-09-30': 'MY',
      '1997-12-01': 'PT',
      '2001-06-01 to 2013-11-26': 'GR',
      '2010-05-27': 'IL',
    },
  },
  europe: {
    name: 'Europe',
    periods: {
      '1970-01-01': 'AT BE CH DE DK ES FR GB IT NL NO SE',
      '1988-01-01': 'FI',
      '1993-05-03': 'IE',
      '1997-12-01': 'PT',
      '2001-06-01 to 2013-11-26': 'GR',
    },
  },
  emu: {
    name: 'EMU',
    periods: {
      '1988-01-01': 'AT BE DE ES FI FR IT NL',
      '1993-05-03': 'IE',
      '1997-12-01': 'PT',
      '2001-06-01 to 2013-11-26': 'GR',
    },
  },
  'ac-europe-middle-east': {
    name: 'AC Europe & Middle East',
    periods: {
      '1988-01-01': 'AT BE CH DE DK ES FI FR GB GR IE IT NL NO PT SE',
      '1988-01-01 to 1996-09-30': 'LU',
      '1988-01-01 to 2008-11-25': 'JO',
      '1995-03-02': 'IL PL',
      '1996-09-03': 'CZ HU',
      '1996-10-01': 'TR',
      '1997-12-01': 'RU',
      '2014-06-02': 'AE QA',
      '2019-05-29': 'SA',
    },
  },
  'ac-asia-pacific': {
    name: 'AC Asia Pacific',
    periods: {
      '1988-01-01': 'AU HK JP NZ PH SG TH',
      '1988-01-01 to 1998-11-30': 'MY',
      '1989-09-01': 'ID',
      '1992-01-07': 'KR',
      '1994-02-02': 'IN',
      '1994-02-02 to 2001-05-31': 'LK',
      '1994-02-02 to 2008-12-31': 'PK',
      '1996-09-03': 'CN TW',
      '2000-06-01': 'MY',
    },
  },
  'ac-americas': {
    name: 'AC Americas',
    periods: {
      '1988-01-01': 'BR CA CL MX US',
      '1988-01-01 to 2009-05-29': 'AR',
      '1994-02-02': 'CO PE',
      '1994-02-02 to 2006-05-31': 'VE',
      '2019-05-29': 'AR',
    },
  },
  gcc: {
    name: 'GCC Countries',
    periods: {
      '2005-06-01': 'AE BH KW OM QA SA',
    },
  },
  arabian: {
    name: 'Arabian Markets',
    periods: {
      '2005-06-01': 'AE BH EG JO KW MA OM QA SA',
      '2008-06-02': 'LB TN',
    },
  },
  fm: {
    name: 'Frontier Markets',
    periods: {
      '2002-06-03': 'BH EE HR KE KW LB MU NG OM SI',
      '2002-06-03 to 2014-05-31': 'AE QA',
      '2003-12-01': 'LK',
      '2004-06-01': 'TN',
      '2005-06-01': 'BG',
      '2005-12-01': 'KZ RO',
      '2006-06-01 to 2015-08-31': 'UA',
      '2006-12-01': 'VN',
      '2008-11-26': 'JO LT RS',
      '2009-06-01': 'PK',
      '2009-06-01 to 2011-05-31': 'TT',
      '2009-06-01 to 2019-05-28': 'AR',
      '2010-05-27': 'BD',
      '2013-11-27': 'MA',
    },
  },
} as const satisfies Record<string, RegionFacts>;

export type Region = keyof typeof REGIONS;

export const REGION_IDS = Object.keys(REGIONS) as [Region, ...Region[]];

/** The table knows nothing of changes after this day. */
export const REGIONS_KNOWN_UNTIL = '2019-10-31';

export interface Membership {
  readonly country: string;
  readonly from: string;
  readonly until: string | null;
}

export function membershipsOf(region: Region): Membership[] {
  const memberships = Object.entries<string>(REGIONS[region].periods).flatMap(([period, countries]) => {
    const [from = '', until = null] = period.split(' to ');
    return countries.split(' ').map((country) => ({ country, from, until }));
  });
  return memberships.sort((a, b) => compareText(a.country, b.country));
}

export function countriesIn(region: Region, date: string): Set<string> {
  const current = membershipsOf(region).filter(({ from, until }) => from <= date && date <= (until ?? date));
  return new Set(current.map(({ country }) => country));
}
