import './panes.css';
import type { ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';

interface Props {
  /** The division is remembered under this name. */
  readonly id: string;
  /** The width of the second pane until it is changed, such as "45%" or "350px". */
  readonly second?: string;
  readonly isBusy?: boolean;
  readonly className?: string;
  /** Where one of the two is false or null, the other takes the whole width. */
  readonly children: readonly [ReactNode, ReactNode];
}

const NARROWEST = '220px';

/** The library would fill the parent, which here has other things in it too. */
const FLEXIBLE = { width: 'auto', height: 'auto' };

/** Two panes side by side. The divider is dragged or moved with the arrow keys, and a double click puts it back. */
export function Panes({
  id,
  second = '45%',
  isBusy = false,
  className = '',
  children: [left, right],
}: Props): ReactNode {
  const [leftId, rightId] = [`${id}-left`, `${id}-right`];
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id,
    panelIds: [...(left ? [leftId] : []), ...(right ? [rightId] : [])],
    onlySaveAfterUserInteractions: true,
  });
  return (
    <Group
      className={`panes ${className}`}
      style={FLEXIBLE}
      aria-busy={isBusy}
      defaultLayout={defaultLayout}
      onLayoutChanged={onLayoutChanged}
    >
      {left && (
        <Panel id={leftId} className="pane" minSize={NARROWEST}>
          {left}
        </Panel>
      )}
      {left && right && <Separator className="divider" aria-label="Resize the panes" />}
      {right && (
        <Panel id={rightId} className="pane" minSize={NARROWEST} defaultSize={left ? second : undefined}>
          {right}
        </Panel>
      )}
    </Group>
  );
}
