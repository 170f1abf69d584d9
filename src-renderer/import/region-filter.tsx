import type { ReactNode } from 'react';
import { REGION_IDS, REGIONS, REGIONS_KNOWN_UNTIL } from '../../shared/core/reference/regions.ts';
import { DayField } from '../parts/form/day-field.tsx';
import { Select } from '../parts/form/select.tsx';
import type { Editing } from './editing.ts';

export function RegionFilter({ mapping, onChange }: Editing): ReactNode {
  const { region } = mapping;
  return (
    <div className="row">
      <Select
        hideLabel
        label="Region"
        value={region?.id ?? ''}
        onChange={(id) =>
          onChange({ ...mapping, region: id ? { id, date: region?.date ?? REGIONS_KNOWN_UNTIL } : undefined })
        }
        options={[
          ['', 'Countries of any region'],
          ...REGION_IDS.map((id) => [id, `Only ${REGIONS[id].name}`] as const),
        ]}
      />
      {region && (
        <>
          as on{' '}
          <DayField
            label="Day of the region"
            value={region.date}
            onChange={(date) => onChange({ ...mapping, region: { ...region, date } })}
          />
        </>
      )}
    </div>
  );
}
