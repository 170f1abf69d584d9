/** Every command by its heading, with an example. The manual's reference is made from this too. */
import { CALCULATORS, RUN_KINDS } from '../../../shared/runs/kinds.ts';
import { type CommandGroups, exampleOf, LISTED } from './command-groups.ts';

export { exampleOf };

/** A kind of run that is not listed above gets an example with its required inputs. */
const OTHERS = RUN_KINDS.filter((kind) => Object.values(LISTED).every((commands) => !(kind in commands))).map(
  (kind) =>
    [
      kind,
      CALCULATORS[kind].roles
        .flatMap(({ name, required }) => (required ? [`--${name} ${name}.csv`] : []))
        .join(' '),
    ] as const,
);

export const COMMAND_GROUPS: CommandGroups = {
  ...LISTED,
  ...(OTHERS.length > 0 && { 'Other calculations': Object.fromEntries(OTHERS) }),
};
