import { expect, test } from 'vitest';
import { createProgram } from '../../../src-main/hosts/cli/program.ts';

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
