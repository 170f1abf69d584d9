import { z } from 'zod';
import { attempt, InputError } from '../../core/errors.ts';
import { figure, listOf, securities } from '../../core/format.ts';
import { type Column, numberColumn } from '../../core/table.ts';
import { numericInput } from '../../review/reweighting.ts';
import { defineStep, type StepContext } from '../../review/step.ts';
import { presented, textParameter } from '../../schema/parameters/parameter.ts';
import { columnsIn, evaluate, FUNCTION_NAMES, parseExpression } from './expression.ts';
import { labelFor, nameConflict } from './named-column.ts';

const TITLE = 'Formula';

/** A column of yes and no counts as 1 and 0. */
function operandOf(context: StepContext, name: string): { column: Column; values: Float64Array } {
  const column = context.input(name);
  if (column.values.every((value) => typeof value !== 'boolean')) return numericInput(context, name, TITLE);
  return { column, values: Float64Array.from(column.values, (value) => Number(value ?? NaN)) };
}

const operandColumn = (i: number): string => `operand ${i + 1}`;

export const formulaStep = defineStep({
  type: 'formula',
  parameters: z.object({
    name: presented(textParameter('Name of the column', 'formula'), {
      help: 'Later steps can screen, score, rank or weight by this name.',
    }),
    formula: presented(textParameter('Formula', 'ln(float_cap)'), {
      help: `Columns and numbers with + - * / ^, comparisons, and the functions ${listOf(FUNCTION_NAMES, 20)}. A name with spaces goes in quotes.`,
    }),
  }),

  conflict({ name, formula }) {
    const parsed = attempt(() => parseExpression(formula));
    if (parsed instanceof InputError) return `the formula cannot be read: ${parsed.problems[0]!.cause}`;
    return nameConflict('a column', name);
  },

  describe: ({ name, formula }) => ({
    title: TITLE,
    section: '',
    rule: `The column ${name} is calculated for each security. It is missing where a value that it needs is missing, or where the result is no number.`,
    formulas: [`${name} = ${formula}`],
  }),

  run(context, { name, formula }) {
    const { ids } = context.universe;
    const expression = parseExpression(formula);
    const operands = new Map(columnsIn(expression).map((each) => [each, operandOf(context, each)]));
    const values = ids.map((_, row) => evaluate(expression, (each) => operands.get(each)!.values[row]!));
    const inputs = [...operands.values()];
    const undefinedFor = ids.filter(
      (_, row) => Number.isNaN(values[row]) && inputs.every((input) => !Number.isNaN(input.values[row])),
    );
    const message = `${name} = ${formula} gives no number for ${securities(undefinedFor.length)}, as after a division by 0, so it is missing there: ${listOf(undefinedFor)}.`;
    return {
      columns: [
        { ...numberColumn(name, labelFor(name), 'ratio', values), definition: formula },
        ...inputs.map(({ column }, i) => ({ ...column, name: operandColumn(i) })),
      ],
      outputs: [name],
      charts: [{ type: 'by-sector', title: `${labelFor(name)} by sector`, column: name }],
      warnings: undefinedFor.length > 0 ? [{ message }] : [],
      detail: { operands: [...operands.keys()] },
    };
  },

  explain(security, { operands }, { name, formula }) {
    const shown = (column: string): string =>
      Number.isNaN(security.number(column)) ? 'missing' : figure(security.number(column), 6);
    return {
      workings: [
        ...operands.map((label, i) => ({ label, result: shown(operandColumn(i)) })),
        { label: labelFor(name), formula, result: shown(name) },
      ],
    };
  },
});
