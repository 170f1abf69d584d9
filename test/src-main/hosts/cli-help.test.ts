import { describe, expect, test } from 'vitest';
import { COMMAND_GROUPS } from '../../../src-main/hosts/cli/help.ts';
import { createProgram } from '../../../src-main/hosts/cli/program.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';

const EXAMPLES = Object.values(COMMAND_GROUPS).flatMap(Object.entries);
const quietProgram = () => createProgram({ out() {}, err() {} });

test('--help lists every command under a heading, and each has an example', async () => {
  expect(EXAMPLES.map(([name]) => name)).toEqual(quietProgram().commands.map((each) => each.name()));
  expect((await command('--help')).out).toMatch(
    /Build an index:\n {2}review [^]*Calculate levels:\n {2}levels /,
  );
  expect((await command('hedge', '--help')).out).toContain('Example:\n  index-workbench hedge --weights');
});

test.each(EXAMPLES)('the example of %s is a right call', async (name, rest) => {
  const words = [...rest.matchAll(/"([^"]+)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  const program = quietProgram().hook('preAction', () => {
    throw new Error('The call was accepted');
  });
  await expect(program.parseAsync([name, ...words], { from: 'user' })).rejects.toThrow(
    'The call was accepted',
  );
});

describe('an option that has no effect is named', () => {
  const levels = (...more) =>
    command(
      'levels',
      ...['--securities', scratch('securities.csv', 'security_id,currency,shares\nA,USD,1\n')],
      ...['--prices', scratch('prices.csv', 'date,security_id,price\n2024-03-04,A,10\n2024-03-05,A,11\n')],
      ...more,
    );

  test.each([
    [['--since', '2024-03-04'], '--since is not used: it needs --contributions, or a table of analysis.'],
    [['--fx-mapping', 'fx.json'], '--fx-mapping is not used: it needs --fx.'],
    [
      ['--workspace', 'unused.iwb'],
      '--workspace is not used: no input comes from the workspace, and nothing is stored without --save.',
    ],
    [
      ['--base-value', '10', '--base-value', '100'],
      '--base-value 10 is not used, since --base-value 100 comes after it.',
    ],
    [
      ['--set', 'levels.base_value=5', '--set', 'levels.base_value=100'],
      '--set levels.base_value=5 is not used, since --set levels.base_value=100 comes after it.',
    ],
  ])('%j', async (options, warning) => {
    const { code, err, rows } = await levels(...options);
    expect(err.split('\n').filter((line) => line.includes('is not used'))).toEqual([`warning: ${warning}`]);
    expect([code, Number(rows[1].price_usd)]).toEqual([0, expect.closeTo(110, 10)]);
  });

  test('and one that has an effect is not', async () => {
    const { err } = await levels(
      '--contributions',
      'price_usd',
      '--since',
      '2024-03-04',
      '--tax-rate',
      'IN=1%',
      '--tax-rate',
      'BR=2%',
    );
    expect(err).not.toContain('is not used');
  });
});
