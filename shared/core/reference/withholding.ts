/** MSCI Index Calculation Methodology, Appendix VI, as of October 2019. Rates are in percent, by country of incorporation. */

function byCountry(countriesByRate: Readonly<Record<string, string>>): ReadonlyMap<string, number> {
  return new Map(
    Object.entries(countriesByRate).flatMap(([rate, countries]) =>
      countries.split(' ').map((country) => [country, Number(`${rate}e-2`)] as const),
    ),
  );
}

export const WITHHOLDING = {
  foreign: byCountry({
    0: 'AE AN BH BM BR BS CW CY EE GB GG GI HK HU IM IN JE JO KW KY MH MT MU MY OM PS QA SG VG VN',
    4: 'LI',
    5: 'BA BG PE RO SA',
    7: 'AR',
    7.5: 'BW CO',
    8: 'GH',
    10: 'CI CN EG GR KE LB MK MX NG PA PR SN TH TN TT ZW',
    12: 'HR',
    12.5: 'BF',
    13: 'TG',
    14: 'LK',
    15: 'KZ LR LT LU MA NL NZ PG PK RU SI TR UA',
    15.315: 'JP',
    19: 'ES PL',
    20: 'BD ID IE IS ZA ZM',
    21: 'TW',
    22: 'KR',
    25: 'CA IL NO PT RS',
    26: 'IT',
    26.375: 'DE',
    27: 'DK',
    27.5: 'AT',
    30: 'AU BE FI FR PH SE US',
    33.333: 'JM',
    35: 'CH CL CZ FO SK',
  }),
  domestic: byCountry({ 0: 'AE BH IN KW OM QA', 5: 'SA', 10: 'CN', 30: 'US' }),
} as const;

/** The appendix's notes, as country/class. A star is any country. */
export const WITHHOLDING_NOTES: ReadonlyMap<string, number> = byCountry({
  7.5: 'PK/POWER_PRODUCER',
  10: 'MY/REIT SG/REIT */CHINA_RESIDENT */CHINA_ADR',
  15: 'TW/REIT BR/INTEREST_ON_CAPITAL',
  20: 'GB/REIT',
  30: 'MX/REIT',
});
