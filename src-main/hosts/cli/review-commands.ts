import { Argument, type Command, Option } from 'commander';
import { percent } from '../../../shared/format.ts';
import { countryName } from '../../../shared/reference/countries.ts';
import { explain, type Explanation } from '../../../shared/review/explain.ts';
import { configure, parameterGroups } from '../../../shared/review/methodology.ts';
import { preset, PRESETS } from '../../../shared/review/presets.ts';
import { REVIEW_KINDS, type ReviewKind } from '../../../shared/review/trace.ts';
import { workingText } from '../../../shared/working.ts';
import { savedRun } from '../../services/runs.ts';
import { type CalculationOptions, parseOverrides, runCalculation, withCalculation } from './calculation.ts';
import { inWorkspace, workspaceOption, type WorkspaceOptions } from './options.ts';
import { findRun } from './references.ts';
import { printable, type Terminal, UsageError } from './terminal.ts';

interface ReviewOptions extends CalculationOptions {
  readonly kind?: ReviewKind;
  readonly why?: string;
}

function explanationText({
  id,
  name,
  country,
  sector,
  reason,
  steps,
  parentWeight,
  moves,
  weight,
}: Explanation): string {
  const lines = [[id, name, countryName(country), sector].filter(Boolean).join(', '), `${reason}.`];
  for (const { title, section, verdict, workings = [] } of steps) {
    lines.push('', `${title} (${section})`, ...(verdict ? [`  ${verdict}`] : []));
    lines.push(...workings.map((working) => `  ${workingText(working)}`));
  }
  const waterfall = [
    { label: 'Parent weight', change: parentWeight },
    ...moves,
    { label: 'Final weight', change: weight },
  ];
  lines.push('', ...waterfall.map(({ label, change }) => label.padEnd(24) + percent(change, 4).padStart(10)));
  return `${printable(lines.join('\n'))}\n`;
}

export function addReviewCommands(program: Command, terminal: Terminal): void {
  const methodology = (): Argument => new Argument('<methodology>').choices(PRESETS.map(({ id }) => id));

  const review = program
    .command('review')
    .description("run an index's construction rules on a universe")
    .addArgument(methodology())
    .addOption(
      new Option('--kind <kind>', 'semi-annual with --current, else initial').choices(
        Object.keys(REVIEW_KINDS),
      ),
    )
    .addOption(
      new Option('--why <security>', 'explain that security, in place of printing the table').conflicts([
        'out',
        'table',
      ]),
    );
  withCalculation(review, 'review').action(async (id: string, options: ReviewOptions) => {
    const { kind, why } = options;
    if (kind && kind !== 'initial' && !options.current)
      throw new UsageError(`--kind ${kind} needs --current.`);
    const chosen = preset(id);
    const parameters = parseOverrides(parameterGroups(chosen), options.set);
    configure(chosen, parameters);
    await runCalculation(
      terminal,
      { kind: 'review', name: chosen.name, definition: { methodology: id, kind, parameters } },
      options,
      why === undefined ? undefined : ({ result }) => terminal.out(explanationText(explain(result, why))),
    );
  });

  program
    .command('explain <run> <security>')
    .description('say why a security has its weight in a saved review')
    .addOption(workspaceOption())
    .action(async (run: string, security: string, options: WorkspaceOptions) => {
      const { result } = await inWorkspace(options, (workspace) =>
        savedRun(workspace, findRun(workspace, run).id, 'review'),
      );
      terminal.out(explanationText(explain(result, security)));
    });
}
