import { parameterGroups } from '../../shared/methodologies/configure.ts';
import { STEP_TYPES } from '../../shared/methodologies/step-types.ts';
import { withWhatIfs } from '../../shared/methodologies/what-ifs.ts';
import { parametersOf } from '../../shared/schema/parameters/group.ts';
import { TABLE_SPECS } from '../../shared/schema/tables/kinds.ts';
import * as engine from '../../src-main/engine.ts';
import { createProgram } from '../../src-main/hosts/cli/program.ts';

function commandNames(command, path = []) {
  return [
    [['command', ...path].join(' '), command.commands.map((each) => each.name())],
    [['option', ...path].join(' '), command.options.map(({ long }) => long)],
    ...command.commands.flatMap((each) => commandNames(each, [...path, each.name()])),
  ];
}

const keysOf = (groups) => groups.flatMap(parametersOf).map(({ key }) => key);

/** The names that the code offers now, under the headings of surface.txt. Routes are tried on a server instead. */
export const currentSurface = () =>
  new Map([
    ['export', Object.keys(engine)],
    ...commandNames(createProgram({ out() {}, err() {} })),
    ...engine.PRESETS.map((each) => [`parameter ${each.id}`, keysOf(parameterGroups(withWhatIfs(each)))]),
    ...Object.entries(engine.CALCULATORS).flatMap(([kind, { groups, roles }]) => [
      [`parameter ${kind}`, keysOf(groups)],
      [`input ${kind}`, roles.map(({ name }) => name)],
    ]),
    ['step', STEP_TYPES.map(({ type }) => type)],
    ...STEP_TYPES.map(({ type, parameters }) => [`step ${type}`, Object.keys(parameters.shape)]),
    ...Object.entries(TABLE_SPECS).map(([kind, { columns }]) => [
      `column ${kind}`,
      columns.map(({ name }) => name),
    ]),
  ]);
