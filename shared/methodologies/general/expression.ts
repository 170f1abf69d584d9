/** Arithmetic on columns. The text is parsed into a tree and walked as data; nothing in it is ever run as code. */
import jsep from 'jsep';
import { InputError, messageOf } from '../../core/errors.ts';
import { listOf } from '../../core/format.ts';
import { exp, log, pow } from '../../core/math/portable.ts';

const MOST_CHARACTERS = 500;
const MOST_TERMS = 100;

/** A missing value is NaN. */
type Operation = (...values: number[]) => number;

export type Expression =
  | { readonly number: number }
  | { readonly column: string }
  | { readonly operation: Operation; readonly operands: readonly Expression[] };

/** True is 1 and false is 0. A test of a missing value is missing. */
const test =
  (holds: (a: number, b: number) => boolean): Operation =>
  (a, b) =>
    Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b));

const power: Operation = (a, b) => (Number.isNaN(a) ? NaN : pow(a, b));

const BINARY = new Map<string, Operation>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['^', power],
  ['<', test((a, b) => a < b)],
  ['<=', test((a, b) => a <= b)],
  ['>', test((a, b) => a > b)],
  ['>=', test((a, b) => a >= b)],
  ['==', test((a, b) => a === b)],
  ['!=', test((a, b) => a !== b)],
  ['&&', test((a, b) => a !== 0 && b !== 0)],
  ['||', test((a, b) => a !== 0 || b !== 0)],
]);

const UNARY = new Map<string, Operation>([
  ['-', (a) => -a],
  ['+', (a) => a],
]);

/** With the number of values that each takes, or null for two or more. */
const FUNCTIONS = new Map<string, readonly [Operation, number | null]>([
  ['abs', [Math.abs, 1]],
  ['sqrt', [Math.sqrt, 1]],
  ['ln', [log, 1]],
  ['exp', [exp, 1]],
  ['min', [Math.min, null]],
  ['max', [Math.max, null]],
  ['coalesce', [(...values) => values.find((value) => !Number.isNaN(value)) ?? NaN, null]],
  ['if', [(condition, then, otherwise) => (Number.isNaN(condition) ? NaN : condition ? then : otherwise), 3]],
]);

export const FUNCTION_NAMES = [...FUNCTIONS.keys()];

// As in a spreadsheet, ^ is a power and binds more tightly than a product.
jsep.addBinaryOp('^', 11);

function refuse(cause: string): never {
  throw new InputError(cause);
}

/** `quality.score` is one name: that of a step's column. */
function columnName(node: jsep.CoreExpression): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MemberExpression' && !node.computed && node.object.type === 'Identifier')
    return [node.object, node.property].map((part) => columnName(part as jsep.CoreExpression)).join('.');
  return refuse('it is not one calculation on columns and numbers; a name with spaces goes in quotes');
}

function callOf({ callee, arguments: values }: jsep.CallExpression): Expression {
  const name = columnName(callee as jsep.CoreExpression);
  const [operation, count] =
    FUNCTIONS.get(name.toLowerCase()) ??
    refuse(`there is no function "${name}", only ${listOf(FUNCTION_NAMES, 20)}`);
  if (count === null ? values.length < 2 : values.length !== count)
    refuse(`${name} takes ${count === 1 ? 'one value' : `${count ?? 'two or more'} values`}`);
  return { operation, operands: values.map(expressionOf) };
}

function expressionOf(given: jsep.Expression): Expression {
  const node = given as jsep.CoreExpression;
  const applied = (
    known: Map<string, Operation>,
    operator: string,
    ...operands: jsep.Expression[]
  ): Expression => ({
    operation: known.get(operator) ?? refuse(`there is no operator ${operator}`),
    operands: operands.map(expressionOf),
  });
  if (node.type === 'BinaryExpression') return applied(BINARY, node.operator, node.left, node.right);
  if (node.type === 'UnaryExpression') return applied(UNARY, node.operator, node.argument);
  if (node.type === 'CallExpression') return callOf(node);
  if (node.type !== 'Literal') return { column: columnName(node) };
  return typeof node.value === 'string' ? { column: node.value } : { number: Number(node.value ?? NaN) };
}

const termsOf = (expression: Expression): Expression[] => [
  expression,
  ...('operands' in expression ? expression.operands.flatMap(termsOf) : []),
];

function syntaxOf(text: string): jsep.Expression {
  try {
    return jsep(text);
  } catch (error) {
    return refuse(messageOf(error).replace(/^./, (first) => first.toLowerCase()));
  }
}

/** Refuses with the reason, as a clause. */
export function parseExpression(text: string): Expression {
  if (text.length > MOST_CHARACTERS) refuse(`it is longer than the limit of ${MOST_CHARACTERS} characters`);
  const expression = expressionOf(syntaxOf(text));
  if (termsOf(expression).length > MOST_TERMS) refuse(`it has more than the limit of ${MOST_TERMS} terms`);
  return expression;
}

export const columnsIn = (expression: Expression): string[] => [
  ...new Set(termsOf(expression).flatMap((term) => ('column' in term ? term.column : []))),
];

/** Sums of squares of anything larger would overflow. */
const LARGEST = 1e100;

/** NaN where a value is missing or the result is no number, as after a division by 0. */
export function evaluate(expression: Expression, valueOf: (column: string) => number): number {
  if ('column' in expression) return valueOf(expression.column);
  const value =
    'number' in expression
      ? expression.number
      : expression.operation(...expression.operands.map((operand) => evaluate(operand, valueOf)));
  return Math.abs(value) <= LARGEST ? value : NaN;
}
