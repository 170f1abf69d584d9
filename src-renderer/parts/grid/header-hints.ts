import type { DOMAttributes, SyntheticEvent } from 'react';
import type { Table } from '../../../shared/core/table.ts';
import { definitionOf } from '../../../shared/runs/glossary/glossary.ts';
import { hideHint, hintOnFocus, hintOnHover } from '../hint.ts';

/** For the element around a grid. The grid's own tooltips show on hover or on focus, but not on both. */
export function headerHints(table: Table): DOMAttributes<HTMLElement> {
  const explain =
    (hint: typeof hintOnHover) =>
    ({ target }: SyntheticEvent): void => {
      const header = (target as Element).closest('[role="columnheader"]');
      const column = header && table[Number(header.getAttribute('col-id'))];
      const definition = column && definitionOf(column, table);
      if (header && definition) hint(header, definition);
    };
  return {
    onMouseOver: explain(hintOnHover),
    onMouseOut: hideHint,
    onFocus: explain(hintOnFocus),
    onBlur: hideHint,
  };
}
