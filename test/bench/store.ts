import { copyFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withWorkspace } from '../../db/workspace.ts';
import { BusinessDays } from '../../shared/core/calendar/business-days.ts';
import { toDay, toIso } from '../../shared/core/calendar/day.ts';
import { range } from '../../shared/core/math/groups.ts';
import { getColumn } from '../../shared/core/table.ts';
import { priceSummary } from '../../shared/market/prices.ts';
import { EMERGING_MARKETS } from '../../src-main/demo/markets.ts';
import { Random } from '../../src-main/demo/random.ts';
import { appendTo } from '../../src-main/import/import-files.ts';
import { importFile } from '../../src-main/import/import-table.ts';
import { importDataset, newVersion } from '../../src-main/services/datasets.ts';
import { securityId, usualMarket } from './market-files.ts';
import { median, relativeTo, report } from './measure.ts';
import { inFolder, measureInTurn, measureProcess, workbench } from './processes.ts';

const APPENDS = 250;
/** The last few appends, made as commands. They are the slowest, as they have the most changes to read. */
const TIMED_APPENDS = 5;

const daysBetween = (first, last) => new BusinessDays().between(toDay(first), toDay(last)).map(toIso);
const megabytesOf = (file) => statSync(file).size / 1e6;
const random = new Random(1);
const levels = new Map();

/** The next figure of a random walk, to six digits. */
function next(series) {
  levels.set(series, (levels.get(series) ?? random.logNormal(20, 1)) * (1 + random.normal(0, 0.005)));
  return levels.get(series).toPrecision(6);
}

const CURRENCIES = [...new Set(EMERGING_MARKETS.map(({ currency }) => currency))].filter(
  (currency) => currency !== 'USD',
);

/** For each kind: its header, one day's lines, and the first day of the history that is appended to. */
const SERIES = {
  prices: {
    label: 'prices of 1,400 securities over ten years',
    header: 'date,security_id,price',
    linesOf: (date) => range(1400).map((i) => `${date},${securityId(i)},${next(i)}`),
  },
  fx: {
    label: `FX quotes of ${CURRENCIES.length} currencies over twenty years`,
    header: 'date,currency,spot,forward_1m',
    linesOf: (date) =>
      CURRENCIES.map((currency) => `${date},${currency},${next(currency)},${next(currency)}`),
    from: '2005-01-01',
  },
  holdings: {
    label: 'daily holdings of 50 securities over ten years',
    header: 'date,security_id,weight',
    linesOf(date) {
      const sizes = range(50).map(() => 1 + random.uniform());
      const total = sizes.reduce((sum, size) => sum + size);
      return sizes.map((size, i) => `${date},${securityId(i)},${(size / total).toFixed(10)}`);
    },
    from: '2015-01-01',
  },
};

function upTo(table, date) {
  const end = getColumn(table, 'date').values.lastIndexOf(date) + 1;
  return table.map((column) => ({ ...column, values: column.values.slice(0, end) }));
}

async function measureAppends(folder, kind, { label, header, linesOf, from }) {
  const [workspaceFile, path] = [`${kind}.iwb`, `${kind}.csv`].map((name) => join(folder, name));
  const write = (dates) => writeFileSync(path, [header, ...dates.flatMap(linesOf), ''].join('\n'));
  const command = [...workbench, 'import', kind, path, '--name', 'Series', '--workspace', workspaceFile];
  if (from) write(daysBetween(from, '2024-12-31'));
  else copyFileSync(join(usualMarket(), 'prices.csv'), path);
  measureProcess(command, 1);
  const before = megabytesOf(workspaceFile);

  const dates = daysBetween('2025-01-01', '2025-12-31').slice(0, APPENDS);
  // These store what a command would. A table's versions are cut from the last one, which saves a minute of copying.
  await withWorkspace(workspaceFile, async (workspace) => {
    const untimed = dates.slice(0, -TIMED_APPENDS);
    const file = { path, name: `${kind}.csv` };
    if (kind === 'prices') {
      for (const date of untimed) {
        write([date]);
        await importDataset(workspace, { file, kind, mapping: {}, name: 'Series', asOf: null, append: true });
      }
      return;
    }
    let base = workspace.datasets.data(1);
    write(untimed);
    const last = appendTo(base, await importFile(file, kind), kind);
    for (const date of untimed) {
      const table = upTo(last.table, date);
      const about = { kind, name: 'Series', asOf: null, source: `version ${base.versionId} and ${kind}.csv` };
      const { version } = workspace.datasets.add(newVersion({ ...last, table }, {}, about), base);
      base = { versionId: version.id, table };
    }
  });
  const times = dates.slice(-TIMED_APPENDS).map((date) => {
    write([date]);
    return measureProcess([...command, '--append'], 1).time;
  });
  report(`Appending a day to ${label}`, median(times), 500);
  report(
    `What ${APPENDS} such appends add to the workspace`,
    megabytesOf(workspaceFile) - before,
    relativeTo('the history', before, 1 / 4),
    'MB',
  );
}

export const appendPrices = () => inFolder((folder) => measureAppends(folder, 'prices', SERIES.prices));
export const appendFx = () => inFolder((folder) => measureAppends(folder, 'fx', SERIES.fx));
export const appendHoldings = () => inFolder((folder) => measureAppends(folder, 'holdings', SERIES.holdings));

export function startUp() {
  return inFolder(async (folder) => {
    const [empty, large] = ['empty.iwb', 'large.iwb'].map((name) => join(folder, name));
    const days = Int32Array.from(range(2600));
    await withWorkspace(empty, () => undefined);
    await withWorkspace(large, ({ datasets }) => {
      for (let n = 1; megabytesOf(large) < 500; n++) {
        const prices = range(1400).map((i) => ({
          id: securityId(i),
          days,
          price: new Float64Array(days.length).fill(n + i),
        }));
        datasets.add({
          kind: 'prices',
          name: `Prices ${n}`,
          asOf: null,
          source: 'Generated',
          table: priceSummary(prices),
          prices,
        });
      }
    });
    const listing = (file) => [...workbench, 'datasets', '--workspace', file];
    const times = measureInTurn({ empty: listing(empty), large: listing(large) }, 7);
    report(
      'Listing the datasets of a 500 MB workspace',
      times.large.time,
      relativeTo('an empty one', times.empty.time, 1.1),
    );
  });
}
