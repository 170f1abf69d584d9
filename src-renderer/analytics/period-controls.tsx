import type { ReactNode } from 'react';
import { COMPARED } from '../../shared/backtest/parent.ts';
import { VARIANTS } from '../../shared/levels/calculation/chain.ts';
import type { ComparedVariant } from '../../shared/runs/analysis/period.ts';
import type { Report } from '../../shared/schema/report.ts';
import { Facts } from '../parts/facts.tsx';
import { DayField } from '../parts/form/day-field.tsx';
import { Select } from '../parts/form/select.tsx';

export interface ChosenPeriod {
  readonly variant: ComparedVariant;
  readonly from: string;
  readonly to: string;
}

export function VariantSelect(props: {
  value: ComparedVariant;
  onChange: (variant: ComparedVariant) => void;
}): ReactNode {
  return (
    <Select hideLabel label="Variant" options={COMPARED.map((each) => [each, VARIANTS[each]])} {...props} />
  );
}

interface Props {
  readonly period: ChosenPeriod;
  readonly onChange: (period: ChosenPeriod) => void;
  /** Its facts give the period's returns. */
  readonly answer: Report | undefined;
  readonly children?: ReactNode;
}

export function PeriodControls({ period, onChange, answer, children }: Props): ReactNode {
  return (
    <div className="panel padded row wraps">
      <VariantSelect value={period.variant} onChange={(variant) => onChange({ ...period, variant })} />
      from <DayField
        label="From"
        value={period.from}
        onChange={(from) => onChange({ ...period, from })}
      /> to <DayField label="To" value={period.to} onChange={(to) => onChange({ ...period, to })} />
      {children}
      <span className="push" />
      <Facts facts={answer?.facts.filter(([, , format]) => format === 'percent') ?? []} />
    </div>
  );
}
