/** Some files give a GICS industry group, industry or sub-industry where the sector is expected. */
import type { Sector } from '../../../shared/core/reference/sectors.ts';

/** Words that occur in those names. The first sector that matches is the one, so "Health Care REITs" is real estate. */
const WORDS: readonly (readonly [Sector, RegExp])[] = [
  [
    'Financials',
    /mortgage|\bbanks\b|insurance|capital markets|financial|\bfinance\b|asset management|investment banking|payment processing|multi-sector holdings/,
  ],
  ['Real Estate', /\breits\b|real estate/],
  ['Health Care', /health care|pharmaceuticals|biotechnology|life sciences/],
  ['Utilities', /utilities|independent power|renewable electricity/],
  ['Energy', /oil (&|and) gas|consumable fuels|energy equipment/],
  [
    'Consumer Staples',
    /\bfoods?\b|beverage|soft drinks|brewers|distillers|tobacco|household (& personal )?products|personal (care )?products|consumer staples|drug retail|agricultural products|hypermarkets/,
  ],
  [
    'Communication Services',
    /telecommunication|alternative carriers|\bmedia\b|entertainment|advertising|broadcasting|cable & satellite|publishing/,
  ],
  [
    'Consumer Discretionary',
    /retail|^(department|general merchandise|specialty) stores$|automo|^auto (parts|components)|apparel|footwear|textiles|tires|motorcycle|hotels|restaurants|casinos|leisure|homebuilding|home furnishings|household (durables|appliances)|housewares|consumer (electronics|durables|services)|education services|^distributors$/,
  ],
  [
    'Information Technology',
    /software|semiconductor|technology (hardware|distributors)|\bit (consulting|services)|internet services|communications equipment|^electronic /,
  ],
  [
    'Materials',
    /chemicals|industrial gases|construction materials|packaging|containers|metals|mining|^(aluminum|copper|gold|silver|steel)$|forest products|paper products/,
  ],
  [
    'Industrials',
    /aerospace|building products|construction|electrical|conglomerates|machinery|trading companies|capital goods|commercial (services|printing)|environmental|office services|support services|alarm services|employment services|consulting services|professional services|data processing|air freight|airlines|transportation|railroads|trucking|^marine|airport services|highways|road & rail/,
  ],
];

/** Null for a name that is no industry's, such as a misspelt sector. */
export function sectorOfIndustry(name: string): Sector | null {
  const text = name.toLowerCase();
  return WORDS.find(([, words]) => words.test(text))?.[0] ?? null;
}
