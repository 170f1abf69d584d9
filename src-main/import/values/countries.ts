import { createRequire } from 'node:module';
import type * as Iso from 'i18n-iso-countries';
import { FORMER_COUNTRIES } from '../../../shared/core/reference/countries.ts';
import { looseKey } from '../source.ts';

const require = createRequire(import.meta.url);

/** The library's core, without the seventy languages that its main entry loads. */
const iso = require('i18n-iso-countries/index.js') as typeof Iso;

/** What data vendors write and the standard does not. */
const VENDOR_NAMES = {
  KR: [
    'Korea (South)',
    'Korea',
    'Korea Rep',
    'Korea (Süd)',
    'S. Korea',
    'Corea',
    'Corée',
    'Coreia',

    'Korea (Zuid)',
    'Corea (Sur)',
    'Corée (Sud)',
  ],
  GB: ['UK', 'Britain'],
  CZ: ['Czech', 'Tschechien', 'République tchèque', 'Tsjechische Republiek'],
  AE: ['UAE'],
  PG: ['Papua N.Guinea'],
  TR: ['Turkey'],
  VN: ['Viet Nam'],
  CI: ['Ivory Coast'],
  HK: ['Hong Kong SAR'],
  MO: ['Macau'],
  CN: ['Mainland China'],
  TW: ['Taiwan (Republic of China)'],
  TH: ['Tailandia'],
  ZA: ['Sud Africa'],
};

let codesByName: Map<string, string> | undefined;

function loadNames(): Map<string, string> {
  const names = new Map<string, string>();
  const add = (code: string, spellings: string | readonly string[]): void => {
    for (const name of [spellings].flat()) names.set(looseKey(name), code);
  };
  // Later languages win where two spell different countries alike.
  for (const language of ['nl', 'it', 'pt', 'es', 'fr', 'de', 'en']) {
    const { countries } = require(`i18n-iso-countries/langs/${language}.json`) as Iso.LocaleData;
    for (const [code, spellings] of Object.entries(countries)) add(code, spellings);
  }
  for (const [alpha3, code] of Object.entries(iso.getAlpha3Codes())) add(code, alpha3);
  for (const [code, spellings] of Object.entries(VENDOR_NAMES)) add(code, spellings);
  for (const [code, name] of Object.entries(FORMER_COUNTRIES)) add(code, name);
  return names;
}

let codesByUsualName: Map<string, string> | undefined;

/** The standard's names are the official ones. These are what people say, as "Corea del Sur" is. */
function loadUsualNames(): Map<string, string> {
  const codes = Object.keys(iso.getAlpha2Codes());
  const names = ['pl', 'sv', 'da', 'nl', 'it', 'pt', 'es', 'fr', 'de', 'en'].flatMap((language) => {
    const regions = new Intl.DisplayNames(language, { type: 'region' });
    return codes.map((code) => [looseKey(regions.of(code)!), code] as const);
  });
  return new Map(names);
}

/** The ISO alpha-2 code for a code or name. */
export function parseCountry(text: string): string | null {
  const code = text.normalize('NFKC').toUpperCase();
  if (/^[A-Z]{2}$/.test(code) && (iso.alpha2ToAlpha3(code) || code in FORMER_COUNTRIES)) return code;
  codesByName ??= loadNames();
  return (
    codesByName.get(looseKey(text)) ?? (codesByUsualName ??= loadUsualNames()).get(looseKey(text)) ?? null
  );
}
