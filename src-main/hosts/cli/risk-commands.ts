import type { Command } from 'commander';
import { riskGroup } from '../../../shared/methodologies/general/optimize/risk-model.ts';
import { withRecords } from '../../../shared/review/report.ts';
import type { Review } from '../../../shared/review/trace.ts';
import { inputsFrom } from '../../../shared/runs/calculate.ts';
import { reviewData } from '../../../shared/runs/review.ts';
import { frontierReport } from '../../../shared/runs/risk/frontier.ts';
import { type ReviewRisk, riskOf, riskReport } from '../../../shared/runs/risk/review-risk.ts';
import type { ParameterValues } from '../../../shared/schema/parameters/parameter.ts';
import type { Report } from '../../../shared/schema/report.ts';
import { type CalculationOptions, parseOverrides } from './calculation.ts';
import { emit, type Pairs } from './options.ts';
import type { ReviewOptions } from './review-options.ts';
import { onReview, withSubject } from './review-subject.ts';
import { tell, type Terminal } from './terminal.ts';

/** These choose the model that measures the index. The model that an optimize step builds it with is set by --set. */
export const withModelOptions = (command: Command): Command =>
  command
    .option(
      '--risk-model <factor|ledoit-wolf>',
      "the model to measure with; by default the methodology's risk.model, or factor",
    )
    .option(
      '--risk-days <number>',
      "the daily returns to estimate it from; by default the methodology's risk.days, or 522",
    );

export function modelOverrides({ riskModel, riskDays }: CalculationOptions): ParameterValues {
  const pairs = Object.entries({ 'risk.model': riskModel, 'risk.days': riskDays });
  return parseOverrides([riskGroup], pairs.filter(([, text]) => text !== undefined) as Pairs);
}

/** A table on standard output has no room for its notes, so they go to standard error. */
export function emitNoted(terminal: Terminal, report: Report, options: CalculationOptions): Promise<void> {
  tell(terminal, 'note', report.sheets[0].notes ?? []);
  return emit(terminal, report, options);
}

export function addRiskCommands(program: Command, terminal: Terminal): void {
  const add = (
    name: string,
    description: string,
    reportOf: (review: Review, risk: ReviewRisk, options: ReviewOptions) => Report,
  ): Command =>
    withModelOptions(withSubject(program.command(name).description(description))).action(
      (text: string, options: ReviewOptions) =>
        onReview(terminal, text, options, ({ result, definition, inputs: records }, inputs) => {
          const { history } = reviewData(inputsFrom(inputs), definition.date);
          const report = reportOf(result, riskOf(result, history, modelOverrides(options)), options);
          return emitNoted(terminal, withRecords(report, result, records), options);
        }),
    );
  add(
    'risk',
    "a review's predicted volatility, tracking error and beta, by factor and by security",
    riskReport,
  );
  add(
    'frontier',
    'the most exposure that each tracking error can buy, beside what the index has',
    (review, risk, { exposure }) => frontierReport(review, risk, exposure as string | undefined),
  ).option('--exposure <column>', "by default the methodology's first score; --table columns lists them");
}
