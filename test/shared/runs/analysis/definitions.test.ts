import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { column } from '../../../../shared/core/table.ts';
import { fullReport } from '../../../../shared/runs/analysis/full-report.ts';
import { queryRun, reportOf } from '../../../../shared/runs/calculate.ts';
import { definitionOf } from '../../../../shared/runs/glossary/glossary.ts';
import { RUN_KINDS } from '../../../../shared/runs/kinds.ts';
import { loadRun } from '../../../../src-main/services/runs.ts';
import { command } from '../../../support/command.ts';
import { scratch } from '../../../support/files.ts';
import { open } from '../../../support/workspaces.ts';

const MORE = {
  fixings: 'date,jst_1000\n2024-05-01,150\n2024-05-02,151\n',
  prices: 'date,security_id,price,volume\n2024-05-30,A,50,1\n2024-05-31,A,50,2\n',
  ticks: 'date,time,security_id,price\n2024-07-01,10:00:15,A,50\n',
  'corrected-dividends': 'ex_date,security_id,amount\n2024-07-01,A,2\n',
};

const stored = (...roles) => roles.flatMap((role) => [`--${role}`, `dataset:${role}.csv`]);
const given = (role) => [`--${role}`, scratch(`own-${role}.csv`, MORE[role])];

/** The released workspace has runs of five kinds, saved with no definitions. This adds the others, and newer ones. */
async function workspaceWithEveryKind() {
  const file = scratch('kinds.iwb');
  copyFileSync(new URL('../../../released/workspace.iwb', import.meta.url), file);
  const market = stored('securities', 'prices', 'fx', 'dividends', 'events');
  const currencies = [
    ...stored('weights', 'fx', 'rates'),
    '--home',
    'USD',
    '--from',
    '2024-05-31',
    '--to',
    '2024-08-30',
  ];
  const commands = [
    ['levels', ...market],
    ['statistics', ...stored('levels')],
    ['hedge', ...currencies, '--equity', 'dataset:levels.csv'],
    ['currency-index', ...currencies],
    ['jst-fixing', ...stored('levels'), ...given('fixings')],
    ['atvr', ...stored('securities', 'fx'), ...given('prices')],
    ['intraday', ...market, ...given('ticks')],
    ['corrections', ...market, ...given('corrected-dividends')],
  ];
  for (const args of commands) {
    const { code, err } = await command(...args, '--save', args[0], '--workspace', file);
    expect(code, err).toBe(0);
  }
  return open(file);
}

const QUESTIONS = [
  { type: 'day', date: '2024-07-01' },
  { type: 'contributions' },
  { type: 'security', id: 'A' },
];

function tablesOf({ run, inputs }) {
  const questions = ['levels', 'backtest'].includes(run.kind) ? QUESTIONS : [];
  const reports = [
    fullReport(run, reportOf(run), () => inputs),
    ...questions.map((question) => queryRun(run, inputs, question)),
  ];
  return reports.flatMap(({ sheets }) => sheets);
}

test('every column of every table of every kind of run has a definition', async () => {
  const workspace = await workspaceWithEveryKind();
  const runs = workspace.runs.list();
  expect(new Set(runs.map(({ kind }) => kind))).toEqual(new Set(RUN_KINDS));
  const lacking = runs.flatMap(({ id, kind }) =>
    tablesOf(loadRun(workspace, id)).flatMap(({ id: table, columns }) =>
      columns.filter((each) => !definitionOf(each, columns)).map(({ name }) => `${kind}: ${table}: ${name}`),
    ),
  );
  expect([...new Set(lacking)]).toEqual([]);
});

test('a column of calendar returns is not defined as a level', () => {
  const [year, date, series] = ['year', 'date', 'net_usd'].map((name) => column(name, 'Any', 'number', []));
  expect(definitionOf(series, [date, series])).toMatch(/^The level/);
  expect(definitionOf(series, [year, series])).toBe('The return of this series over the year.');
});
