import { describe, expect, test } from 'vitest';
import { weightsAsCurrent } from '../../../shared/methodologies/carried.ts';
import { EM_VALUE_FACTOR_SELECT } from '../../../shared/methodologies/value/preset.ts';
import { joinFundamentals } from '../../../shared/review/universe.ts';
import { calculate } from '../../../shared/runs/calculate.ts';
import { generateSnapshots } from '../../../src-main/demo/universes.ts';
import { auditReport } from '../../../src-main/export/audit/index.ts';
import { renderFactsheet } from '../../../src-main/export/factsheet/index.ts';
import { audit, disagreements, parameter } from '../../support/audits.ts';
import { capWeighted, priced } from '../../support/backtests.ts';
import { frontierUniverse, LOOSE } from '../../support/frontier.ts';
import { loaded, marketTables } from '../../support/markets.ts';
import { lacksLibreOffice, recalculate } from '../../support/spreadsheet.ts';
import { valuesOf } from '../../support/tables.ts';

const [{ universe: bare, fundamentals }] = generateSnapshots(7, 0.06);
const universe = joinFundamentals(bare, fundamentals).table;

const own = (...steps) => ({
  name: 'Own',
  steps: [['parent'], ...steps].map(([type, parameters], i) => ({ id: `s${i}`, type, parameters })),
});

const scored = own(
  ['exclusions', { sectors: ['Energy'] }],
  ['score', { terms: ['roe', 'debt_to_equity=-1', '1/pb=2'], within: 'sector' }],
  ['score_tilt'],
);

describe.skipIf(lacksLibreOffice)('recalculated in LibreOffice', { timeout: 180_000 }, () => {
  test("the general steps and Frontier 100 give the engine's figures, and follow a change", async () => {
    const current = weightsAsCurrent(audit('review', { universe }).result);
    const [first, ...rest] = EM_VALUE_FACTOR_SELECT.steps;
    const screen = { id: 'screen', type: 'screen', parameters: { column: 'roe', value: '0.08' } };
    const frontier = frontierUniverse({
      A: 50,
      B: { float_cap: 30, country: 'KE' },
      C: { float_cap: 12, country: 'MA' },
      D: { float_cap: 9, atvr: 0.01 },
    });
    const audits = [
      audit('review', { universe }, { methodology: scored }),
      audit(
        'review',
        { universe },
        {
          methodology: own(
            ['score', { terms: ['1/pe', 'pe=0.1'] }],
            ['select', { by: 'score', count: 20 }],
            ['weight', { by: 'score' }],
          ),
        },
      ),
      audit(
        'review',
        { universe, current },
        { methodology: { name: 'Screened', steps: [first, screen, ...rest] } },
      ),
      audit(
        'review',
        { universe: frontier },
        { methodology: 'frontier-100', date: '2024-05-31', ...LOOSE, 'country_cap.two_largest': 0.7 },
      ),
    ];
    const changes = { 'zscore.weighting': 'cap', 's2.winsorize': 0.1, 's3.strength': 2 };
    const { report } = audits[0];
    const [changed, ...found] = await recalculate(
      { report, changes: Object.entries(changes).map(([key, value]) => parameter(report, key, value)) },
      ...audits,
    );
    expect(audits.flatMap((each, i) => disagreements(found[i], each.report))).toEqual([]);
    const again = audit('review', { universe }, { methodology: scored, ...changes });
    expect(disagreements(changed, again.report, ['s1', 's2', 's3'])).toEqual([]);
    expect(changed('s3', 'weight_after')).toEqual(
      valuesOf(again.result.result, 'weight').map((weight) => expect.closeTo(weight, 12)),
    );
  });
});

test('a backtest has a factsheet against its parent, and the audit of a day', async () => {
  const inputs = [
    ...['2024-05-15', '2024-11-15'].map((asOf) => ({
      record: { role: 'universe', name: 'universe', asOf },
      table: frontierUniverse({ A: 1, B: 1 }),
    })),
    ...loaded(marketTables({ securities: { A: priced(10, { '2025-01-31': 12 }), B: priced(10) } })),
  ].map((each) => ({ ...each, record: { versionNumber: null, asOf: null, hash: '', ...each.record } }));
  const run = calculate(
    { kind: 'backtest', name: 'Test', definition: { methodology: capWeighted() } },
    inputs,
  );
  expect(await renderFactsheet(run, () => inputs)).toMatch(/Parent, price[^]*Attribution by sector/);
  const { columns } = auditReport(run, () => inputs).sheets.find(({ id }) => id === 'level');
  expect(
    ['initial', 'adjusted'].map((name) => valuesOf(columns, name)[0]).reduce((from, to) => to / from),
  ).toBeCloseTo(1.1, 12);
  expect(valuesOf(columns, 'level')[0]).toBeCloseTo(110, 9);
});
