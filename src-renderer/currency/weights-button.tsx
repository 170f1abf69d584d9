import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import type { CurrencyWeightsRequest } from '../../shared/api/runs.ts';
import { WEIGHT_BASES, type WeightBasis } from '../../shared/currency/currency-weights.ts';
import { api } from '../api/client.ts';
import { DialogButton, NameDialog } from '../parts/dialogs.tsx';
import { Select } from '../parts/form/select.tsx';

/** Makes a dataset of currency weights from a universe or a run, and opens it. */
export function CurrencyWeightsButton({
  source,
  title,
}: {
  source: CurrencyWeightsRequest['source'];
  title: string;
}): ReactNode {
  const [, navigate] = useLocation();
  const [by, setBy] = useState<WeightBasis>('currency');
  const [date, setDate] = useState('');
  const [holidays, setHolidays] = useState('');
  const store = async (name: string): Promise<void> => {
    const { version } = await api.currencyWeights({
      source,
      by,
      name,
      ...(date && { date }),
      holidays: holidays.split(/[\s,;]+/).filter(Boolean),
    });
    navigate(`/data/${version.id}`);
  };
  return (
    <DialogButton label="Currency weights">
      {(close) => (
        <NameDialog
          title="Make currency weights"
          verb="Make"
          initial={`${title}: currency weights`}
          action={store}
          onClose={close}
        >
          <Select
            label="Weigh"
            value={by}
            onChange={setBy}
            options={Object.entries(WEIGHT_BASES) as [WeightBasis, string][]}
          />
          <label className="field">
            From the date (if empty, the data&apos;s own dates)
            <input
              placeholder="YYYY-MM-DD"
              value={date}
              onChange={(event) => setDate(event.target.value.trim())}
            />
          </label>
          <label className="field">
            The hedge&apos;s holidays, if it has any
            <input
              placeholder="2025-12-25, 2026-01-01"
              value={holidays}
              onChange={(event) => setHolidays(event.target.value)}
            />
          </label>
        </NameDialog>
      )}
    </DialogButton>
  );
}
