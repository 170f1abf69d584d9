import { Argument, type Command } from 'commander';
import { tabulate } from '../../../shared/core/table.ts';
import { parameterGroups } from '../../../shared/methodologies/configure.ts';
import { PRESETS } from '../../../shared/methodologies/presets.ts';
import { withWhatIfs } from '../../../shared/methodologies/what-ifs.ts';
import { CALCULATORS } from '../../../shared/runs/kinds.ts';
import { type ParameterGroup, parametersOf } from '../../../shared/schema/parameters/group.ts';
import type { ParameterSpec } from '../../../shared/schema/parameters/parameter.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { emit, type OutputOptions, withOutput } from './options.ts';
import type { Terminal } from './terminal.ts';

function allowedValues(spec: ParameterSpec): string {
  switch (spec.type) {
    case 'number':
      return `${spec.min} to ${spec.max}`;
    case 'choice':
      return Object.keys(spec.choices).join(' or ');
    case 'boolean':
      return 'true or false';
    case 'entries':
      return `entries such as ${spec.example}, with commas between them`;
    case 'countries':
    case 'sectors':
      return `${spec.type}, with commas between them`;
    default:
      return `a ${spec.type}${spec.ifEmpty ? `; if empty: ${spec.ifEmpty}` : ''}`;
  }
}

export function addParametersCommand(program: Command, terminal: Terminal): void {
  const subjects = new Map<string, () => readonly ParameterGroup[]>([
    ...PRESETS.map(
      (methodology) => [methodology.id, () => parameterGroups(withWhatIfs(methodology))] as const,
    ),
    ...Object.entries(CALCULATORS).flatMap(([kind, { groups }]) =>
      groups.length > 0 ? [[kind, () => groups] as const] : [],
    ),
  ]);
  const command = program
    .command('parameters')
    .description('list the keys that --set takes')
    .addArgument(new Argument('<name>', 'a methodology or a command').choices([...subjects.keys()]));

  withOutput(command).action((name: string, options: OutputOptions) => {
    const table = tabulate(subjects.get(name)!().flatMap(parametersOf), [
      ['key', 'Key', 'text', ({ key }) => key],
      ['label', 'Parameter', 'text', ({ spec }) => spec.label],
      ['default', 'Default', 'text', ({ value }) => (typeof value === 'object' ? value.join(',') : value)],
      ['allowed', 'Allowed', 'text', ({ spec }) => allowedValues(spec)],
      ['reading', 'Our reading', 'boolean', ({ spec }) => spec.reading ?? false],
    ]);
    return emit(terminal, tableReport('Parameters', table), options);
  });
}
