import { expect, test } from 'vitest';
import { calculate } from '../../../shared/runs/calculate.ts';
import { importRecords } from '../../../src-main/import/import-table.ts';

const UNUSED = 'Dividends: 1 doubtful pair is not used.';

async function levelsWith(dividend) {
  const records = {
    securities: [{ security_id: 'A', currency: 'USD', shares: 1 }],
    prices: ['2024-03-04', '2024-03-05'].map((date) => ({ date, security_id: 'A', price: 10 })),
    dividends: [{ ex_date: '2024-03-05', ...dividend }],
  };
  const inputs = await Promise.all(
    Object.entries(records).map(async ([role, rows]) => ({
      ...(await importRecords(role, role, rows)),
      record: { role, name: role },
      matching: { joins: [{ warnings: [UNUSED] }] },
    })),
  );
  return calculate({ kind: 'levels', name: 'Levels', definition: {} }, inputs);
}

test('a pair that went unused is offered as the cause of an unknown security', async () => {
  await expect(levelsWith({ security_id: 'B', amount: 1 })).rejects.toThrow(`This may be why. ${UNUSED}`);
});

test('it is not offered as the cause of a missing figure', async () => {
  await expect(levelsWith({ security_id: 'A', amount: null })).rejects.toThrow(/The amount is missing\.$/);
});
