import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { createProgram } from '../../../src-main/hosts/cli/program.ts';
import { scratch } from '../../support/files.ts';
import { BIN } from '../../support/launch.ts';

const quiet = { out() {}, err() {} };
const helpOf = (command) => [command.helpInformation(), command.commands.map(helpOf)];

test('a command is the same when the program is made for it alone', () => {
  const whole = createProgram(quiet);
  for (const command of whole.commands) {
    const alone = createProgram(quiet, command.name()).commands.find(
      (each) => each.name() === command.name(),
    );
    expect(helpOf(alone)).toEqual(helpOf(command));
  }
  expect(createProgram(quiet, 'import').commands.length).toBeLessThan(whole.commands.length);
  expect(createProgram(quiet, 'improt').commands).toHaveLength(whole.commands.length);
});

test('storing a file loads none of the calculators', () => {
  const logImports = `process.getBuiltinModule('module').registerHooks({
    load: (url, context, next) => (console.log(url), next(url, context)),
  });`;
  const file = scratch('fx.csv', 'date,currency,spot\n2024-01-02,JPY,141.5\n');
  const loadedBy = (...args) =>
    execFileSync(
      process.execPath,
      ['--import', `data:text/javascript,${logImports}`, BIN, ...args, '--workspace', `${file}.iwb`],
      { encoding: 'utf8', stdio: 'pipe' },
    );
  expect(loadedBy('import', 'fx', file)).not.toContain('/calculations-');
  expect(loadedBy('runs')).toContain('/calculations-');
});
