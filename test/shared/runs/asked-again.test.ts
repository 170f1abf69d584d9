import { expect, test } from 'vitest';
import { preparedOnce } from '../../../shared/runs/market-inputs.ts';

test('what is prepared for a run serves again only for the same definition and the same data', () => {
  let count = 0;
  const prepare = preparedOnce(() => ++count);
  const [definition, securities, prices, universe] = [{}, [], [], []];
  const inputs = (changes = {}) => ({
    tables: { securities },
    prices: { prices },
    dated: { universe: [{ asOf: '2024-04-30', table: universe }] },
    ...changes,
  });
  expect([prepare(definition, inputs()), prepare(definition, inputs())]).toEqual([1, 1]);
  expect(prepare({}, inputs())).toBe(2);

  for (const changes of [
    { tables: { securities: [] } },
    { tables: { securities, fx: [] } },
    { prices: { prices: [] } },
    { dated: { universe: [{ asOf: '2024-05-31', table: universe }] } },
  ]) {
    const before = prepare(definition, inputs());
    expect(prepare(definition, inputs(changes))).toBeGreaterThan(before);
  }
});
