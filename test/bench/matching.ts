import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withWorkspace } from '../../db/workspace.ts';
import { identitiesOf } from '../../shared/market/matching/identity.ts';
import { matchedPairs, matchSecurities } from '../../shared/market/matching/match.ts';
import { generateFund } from '../../src-main/demo/fund.ts';
import { MATCH_TASKS } from '../../src-main/jobs/match-tasks.ts';
import { fundCsvFiles } from '../support/funds.ts';
import { recordsOf, table } from '../support/tables.ts';
import { report, time } from './measure.ts';

/** With no codes, and with a third of the securities under a ticker of the vendor's own, so that names must find them. */
export async function matching() {
  const holdings = generateFund(1, { companies: 14_000, days: 1 }).files[0].table;
  const screener = table(
    recordsOf(holdings).map(({ security_id, name, country }, i) => ({
      security_id: `${i % 3 === 1 ? `Q${i}Q` : security_id} ${country} Equity`,
      name: name.replace(' INC', ' Corporation'),
    })),
  );
  const match = () => {
    const found = matchedPairs(matchSecurities(identitiesOf(holdings), identitiesOf(screener))).length;
    if (found !== 14_000) throw new Error(`Only ${found} were matched`);
  };
  report('Matching 14,000 securities against 14,000', await time(match, { runs: 3, warmUp: 0 }), 1000);
}

export async function fundHistory() {
  const folder = mkdtempSync(join(tmpdir(), 'workbench-bench-'));
  const files = fundCsvFiles(generateFund(1, { companies: 503, days: 412 })).map(({ name, text }) => {
    writeFileSync(join(folder, name), text);
    return { name, path: join(folder, name) };
  });
  const request = { files, dateShift: 0, name: 'Fund', choices: { confirmed: [], rejected: [] } };
  const store = () =>
    withWorkspace(join(folder, 'workspace.iwb'), (workspace) =>
      MATCH_TASKS.importFund(workspace, request, () => undefined),
    );
  report(
    "Importing a fund's history, 412 files of 503 holdings",
    await time(store, { runs: 1, warmUp: 0 }),
    5000,
  );
  rmSync(folder, { recursive: true });
}
