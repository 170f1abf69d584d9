import './analytics.css';
import type { ReactNode } from 'react';
import { Tabs } from '../parts/tabs.tsx';

interface Props {
  readonly views: readonly { readonly id: string; readonly label: string; readonly content: ReactNode }[];
  /** By default the first. */
  readonly current: string | undefined;
  readonly onChange: (id: string) => void;
}

/** The views within the tab "Analysis". */
export function SubViews({ views, current, onChange }: Props): ReactNode {
  const shown = views.find(({ id }) => id === current) ?? views[0]!;
  return (
    <div className="view analysis-tabs">
      <Tabs label="Analysis" tabs={views} current={shown.id} onChange={onChange} />
      {shown.content}
    </div>
  );
}
