import { type Sector, SECTORS, UNCLASSIFIED } from '../../../shared/core/reference/sectors.ts';
import { looseKey } from '../source.ts';
import { isMissing } from './numbers.ts';

/** The GICS code, then what fund sites, screeners and other classifications call the nearest thing. */
const ALIASES: Readonly<Record<Sector, string>> = {
  Energy: '10, Energie',
  Materials: '15, Basic Materials, Materialien, Grundstoffe',
  Industrials: '20, Industrial, Industrie',
  'Consumer Discretionary': '25, Consumer Cyclical, Consumer Cyclicals, Cons Disc, Zyklische Konsumgüter',
  'Consumer Staples':
    '30, Consumer Defensive, Consumer Non-Cyclicals, Cons Staples, Nichtzyklische Konsumgüter',
  'Health Care': '35, Health, Gesundheitsversorgung, Gesundheitswesen',
  Financials: '40, Financial, Financial Services, Finance, Finanzwesen',
  'Information Technology': '45, IT, Technology, Info Tech, Informationstechnologie',
  'Communication Services':
    '50, Communication, Communications, Telecommunication Services, Telecommunications, Kommunikation',
  Utilities: '55, Versorger',
  'Real Estate': '60, Immobilien',
  Unclassified: 'Other, Sonstige, Sonstiges',
};

const SECTORS_BY_KEY = new Map(
  SECTORS.flatMap((sector) =>
    [sector, ...ALIASES[sector].split(', ')].map((name) => [looseKey(name), sector]),
  ),
);

export function parseSector(text: string): Sector | null {
  if (isMissing(text)) return UNCLASSIFIED;
  // The code of an industry or sub-industry starts with that of its sector.
  const key = /^(\d\d){1,4}(\.0)?$/.test(text) ? text.slice(0, 2) : looseKey(text);
  return SECTORS_BY_KEY.get(key) ?? null;
}
