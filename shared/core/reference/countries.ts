const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
const names = new Map<string, string | undefined>();

function lookUp(code: string): string | undefined {
  if (!names.has(code)) names.set(code, /^[A-Z]{2}$/.test(code) ? regions.of(code) : undefined);
  return names.get(code);
}

export const isCountryCode = (code: string): boolean => code !== 'ZZ' && lookUp(code) !== undefined;

/** For display only: rules and files use the ISO 3166 alpha-2 code. */
export const countryName = (code: string): string => lookUp(code) ?? code;
