import isoCountries from 'i18n-iso-countries';
import { expect, test } from 'vitest';
import { countryName, isCountryCode } from '../../../shared/core/reference/countries.ts';
import { COUNTRY_NAMES } from '../../../shared/core/reference/country-names.ts';

test('every code of ISO 3166 has a name', () => {
  expect([...COUNTRY_NAMES.keys()]).toEqual(Object.keys(isoCountries.getAlpha2Codes()).sort());
  expect(['AD', 'CI', 'KR', 'ZW'].map(countryName)).toEqual([
    'Andorra',
    'Côte d’Ivoire',
    'South Korea',
    'Zimbabwe',
  ]);
});

test('a withdrawn or customary code is known too, and any other stands for itself', () => {
  expect(['AN', 'UK', 'QQ', 'us'].map(countryName)).toEqual([
    'Netherlands Antilles',
    'United Kingdom',
    'QQ',
    'us',
  ]);
  expect(['AN', 'UK', 'QQ', 'ZZ'].map(isCountryCode)).toEqual([true, true, false, false]);
});
