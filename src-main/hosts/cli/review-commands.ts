import { type Command, Option } from 'commander';
import { percent } from '../../../shared/core/format.ts';
import { countryName } from '../../../shared/core/reference/countries.ts';
import { workingText } from '../../../shared/core/working.ts';
import { explain, type Explanation } from '../../../shared/methodologies/explain.ts';
import { exportedReport } from '../../export/run-report.ts';
import { savedRun } from '../../services/runs.ts';
import { emit, inWorkspace, workspaceOption, type WorkspaceOptions } from './options.ts';
import { findRun } from './references.ts';
import type { ReviewOptions } from './review-options.ts';
import { onReview, withSubject } from './review-subject.ts';
import { printable, type Terminal } from './terminal.ts';

interface Options extends ReviewOptions {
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
    lines.push('', section ? `${title} (${section})` : title, ...(verdict ? [`  ${verdict}`] : []));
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
  withSubject(program.command('review').description("run an index's construction rules on a universe"))
    .addOption(
      new Option('--why <security>', 'explain that security, in place of printing the table').conflicts([
        'out',
        'table',
      ]),
    )
    .action((text: string, options: Options) =>
      onReview(terminal, text, options, (run, inputs) =>
        options.why === undefined
          ? emit(
              terminal,
              exportedReport(run, () => inputs, options),
              options,
            )
          : terminal.out(explanationText(explain(run.result, options.why))),
      ),
    );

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
