/** Of 99 securities of one size, the cheapest 30 are the first to pass 30% coverage. Saved as Excel does on Windows. */
export const UNIVERSE = Buffer.from(
  [
    'security_id,name,country,sector,float_cap,pb',
    ...Array.from({ length: 99 }, (_, i) => `S${i},Société ${i},BR,Financials,10,${1 + i / 50}`),
  ].join('\r\n'),
  'latin1',
);

export const REVIEW = ['review', 'em-value-factor-select', '--universe', 'univers é.csv'];
