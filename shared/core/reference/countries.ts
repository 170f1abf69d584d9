/** ISO has withdrawn these, but companies are still incorporated there and the table of withholding rates lists them. */
export const FORMER_COUNTRIES: Readonly<Record<string, string>> = { AN: 'Netherlands Antilles' };

/** Made when it is first needed, since that takes a tenth of a short command's time. */
let regions: Intl.DisplayNames | undefined;
const names = new Map<string, string | undefined>(Object.entries(FORMER_COUNTRIES));

function lookUp(code: string): string | undefined {
  regions ??= new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  if (!names.has(code)) names.set(code, /^[A-Z]{2}$/.test(code) ? regions.of(code) : undefined);
  return names.get(code);
}

export const isCountryCode = (code: string): boolean => code !== 'ZZ' && lookUp(code) !== undefined;

/** For display only: rules and files use the ISO 3166 alpha-2 code. */
export const countryName = (code: string): string => lookUp(code) ?? code;
