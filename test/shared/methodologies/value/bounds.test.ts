import { expect, test } from 'vitest';
import { boundedGroups } from '../../../../shared/methodologies/value/bounds.ts';
import { cappingParameters } from '../../../../shared/methodologies/value/capping-parameters.ts';
import { toUniverse } from '../../../../shared/review/universe.ts';
import { close } from '../../../support/close.ts';
import { universe } from '../../../support/reviews.ts';

function bounds(securities, rows, dimension) {
  const groups = boundedGroups(toUniverse(universe(securities)), rows, cappingParameters.parse({}));
  return Object.fromEntries(
    groups.filter((each) => each.dimension === dimension).map(({ key, min, max }) => [key, [min, max]]),
  );
}

test('countries are bounded by their size and their accounting standard', () => {
  const sizes = { CN: 40, TW: 47, BR: 4, PL: 2.5, ID: 2, EG: 0.5, ZA: 4 };
  const securities = Object.entries(sizes).map(([country, float_cap]) => ({ country, float_cap }));
  expect(bounds(securities, [0, 1, 2, 3, 4, 5], 'country')).toEqual({
    CN: close([0.375, 0.425]),
    TW: close([0.42, 0.52]),
    BR: close([0, 0.09]),
    PL: close([0, 0.075]),
    ID: close([0, 0.045]),
    EG: close([0, 0.015]),
  });
});

test('a sector with nothing selected hands its weight to the others', () => {
  const securities = [
    { float_cap: 60 },
    { float_cap: 20, sector: 'Utilities' },
    { float_cap: 20, sector: 'Materials' },
  ];
  expect(bounds(securities, [0, 1], 'sector')).toEqual({
    Energy: close([0.7125, 0.7875]),
    Utilities: close([0.2375, 0.2625]),
  });
});

test("an issuer's bound counts only its selected securities, each of which has its own", () => {
  const securities = [
    ...[1, 0.5, 300].map((float_cap) => ({ float_cap, issuer_id: 'X' })),
    { float_cap: 698.5 },
  ];
  expect(bounds(securities, [0, 1, 3], 'issuer')).toEqual({ X: close([0, 0.03]), D: [0, 0.05] });
  expect(bounds(securities, [0, 1, 3], 'security')).toEqual({ A: close([0, 0.02]), B: close([0, 0.01]) });
});
