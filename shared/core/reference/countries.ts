import { COUNTRY_NAMES } from './country-names.ts';

/** ISO has withdrawn these, but companies are still incorporated there and the table of withholding rates lists them. */
export const FORMER_COUNTRIES: Readonly<Record<string, string>> = { AN: 'Netherlands Antilles' };

/** For the codes that are not ISO's own, such as UK. It is made when it is first needed. */
let regions: Intl.DisplayNames | undefined;
const names = new Map<string, string | undefined>([...COUNTRY_NAMES, ...Object.entries(FORMER_COUNTRIES)]);

function lookUp(code: string): string | undefined {
  if (!names.has(code) && /^[A-Z]{2}$/.test(code)) {
    regions ??= new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
    names.set(code, regions.of(code));
  }
  return names.get(code);
}

export const isCountryCode = (code: string): boolean => code !== 'ZZ' && lookUp(code) !== undefined;

/** For display only: rules and files use the ISO 3166 alpha-2 code. */
export const countryName = (code: string): string => lookUp(code) ?? code;
