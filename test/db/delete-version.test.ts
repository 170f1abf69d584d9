import { expect, test } from 'vitest';
import { command } from '../support/command.ts';
import { open, run, store } from '../support/workspaces.ts';

test('the command deletes one version, asks first if a run used it, and prefers a dataset of that very name', async () => {
  const workspace = open();
  run(workspace, store(workspace, [20, 15, 65]));
  for (const size of [66, 67]) store(workspace, [20, 15, size]);
  store(workspace, [1], 'EM@3');
  const remove = (...args) => command('datasets', 'delete', ...args, '--workspace', workspace.file);

  expect(await remove('EM@1')).toMatchObject({
    code: 1,
    err: expect.stringContaining('"EM@1" went into "May"'),
  });
  expect(await remove('EM@9')).toMatchObject({ code: 1, err: expect.stringContaining('no version 9') });
  for (const args of [['EM@1', '--force'], ['EM@3']]) expect((await remove(...args)).code).toBe(0);
  expect(workspace.datasets.list()).toMatchObject([{ name: 'EM', versions: [{ number: 3 }, { number: 2 }] }]);
  expect((await command('workspace', 'check', '--workspace', workspace.file)).code).toBe(0);
});
