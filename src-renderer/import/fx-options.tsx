import { type ReactNode, useState } from 'react';
import type { Reading } from '../../shared/api/imports.ts';
import { isCurrencyCode, USD } from '../../shared/core/reference/currencies.ts';
import { FX_DIRECTIONS, type FxMapping, type Mapping } from '../../shared/schema/tables/mapping.ts';
import { Select } from '../parts/form/select.tsx';
import type { Editing } from './editing.ts';

export const POINT_SIZES = ['0.0001', '0.001', '0.01', '1'];

export const withFx = (mapping: Mapping, change: FxMapping): Mapping => ({
  ...mapping,
  fx: { ...mapping.fx, ...change },
});

export const withPoint = (mapping: Mapping, currency: string, size: string): Mapping =>
  withFx(mapping, { points: { ...mapping.fx?.points, [currency]: Number(size) } });

export function directionsAgainst(base: string): (readonly [(typeof FX_DIRECTIONS)[number], string])[] {
  const labels = {
    'per-base': `Units for 1 ${base}`,
    market: 'As dealers quote: EURUSD, USDJPY',
    'in-base': `${base} for 1 unit`,
  };
  return FX_DIRECTIONS.map((direction) => [direction, labels[direction]]);
}

export function FxOptions({ reading, mapping, onChange }: Editing & { reading: Reading }): ReactNode {
  const {
    base = USD,
    quotes = 'per-base',
    forwards = 'outrights',
    points = {},
  } = { ...reading.fx, ...mapping.fx };
  // Half a code is not yet a base.
  const [typed, setTyped] = useState<string | null>(null);
  const change = (fx: FxMapping): void => onChange(withFx(mapping, fx));
  return (
    <fieldset className="two-columns">
      <legend>Quotes</legend>
      <label className="field">
        Quoted against
        <input
          maxLength={3}
          value={typed ?? base}
          onBlur={() => setTyped(null)}
          onChange={({ target }) => {
            const code = target.value.toUpperCase();
            setTyped(code);
            if (isCurrencyCode(code)) change({ base: code });
          }}
        />
      </label>
      <Select
        label="Direction, where no pair says"
        value={quotes}
        onChange={(to) => change({ quotes: to })}
        options={directionsAgainst(base)}
      />
      <Select
        label="Forwards"
        value={forwards}
        onChange={(to) => change({ forwards: to })}
        options={[
          ['outrights', 'Outrights'],
          ['points', 'Points'],
        ]}
      />
      {Object.entries(points).map(([currency, size]) => (
        <Select
          key={currency}
          label={`One ${currency} point`}
          value={String(size)}
          onChange={(to) => onChange(withPoint(mapping, currency, to))}
          options={[...new Set([...POINT_SIZES, String(size)])].map((each) => [each, each])}
        />
      ))}
    </fieldset>
  );
}
