import { describe, expect, it } from 'vitest';
import { column } from '../../../shared/core/table.ts';
import { STEP_TYPES } from '../../../shared/methodologies/step-types.ts';
import { definitionOf } from '../../../shared/runs/glossary/glossary.ts';
import { specsOf } from '../../../shared/schema/parameters/parameter.ts';
import { frontier } from '../../support/frontier.ts';
import { ranked, review } from '../../support/reviews.ts';

const REVIEWS = {
  value: review(ranked([5, 4, 3, 2, 1]), { current: { A: 0.5, B: 0.5 } }),
  frontier: frontier({ A: 10, B: 5 }, { current: { A: 1 } }),
};

const tableOf = (...names) => names.map((name) => column(name, 'Any label', 'number', []));
const firstOf = (table) => definitionOf(table[0], table);

describe('the glossary', () => {
  it.each(Object.entries(REVIEWS))(
    'defines every column of a %s review that stores no definitions',
    (_, { steps, result }) => {
      const undefinedNames = [result, ...steps.map(({ columns }) => columns)].flatMap((table) =>
        table
          .filter((each) => !definitionOf({ ...each, definition: undefined }, table))
          .map(({ name }) => name),
      );
      expect(undefinedNames).toEqual([]);
    },
  );

  it('defines a name by the table that it is in, or not at all', () => {
    expect(firstOf(tableOf('weight', 'inside_factor'))).toContain('before this iteration');
    expect(firstOf(tableOf('weight', 'roll_date'))).toContain('scaled to 100%');
    expect(firstOf(tableOf('weight'))).toBeUndefined();
  });

  it("knows each currency's column by its ending", () => {
    expect(firstOf(tableOf('JPY_carry'))).toContain('interest rates');
  });

  it("prefers a column's own definition", () => {
    expect(firstOf([{ ...tableOf('tilt')[0], definition: 'pb × 2' }])).toBe('pb × 2');
  });
});

describe('the steps', () => {
  it('explain every parameter', () => {
    const unexplained = STEP_TYPES.flatMap(({ type, parameters }) =>
      [...specsOf(parameters)].filter(([, { help }]) => !help).map(([name]) => `${type}.${name}`),
    );
    expect(unexplained).toEqual([]);
  });

  it.each(Object.entries(REVIEWS))(
    'of a %s review have the columns that they say they decide',
    (_, { steps }) => {
      for (const { type, columns } of steps.filter(({ skipped }) => !skipped)) {
        const { decides = [] } = STEP_TYPES.find((step) => step.type === type);
        expect(columns.map(({ name }) => name)).toEqual(expect.arrayContaining(decides));
      }
    },
  );
});
