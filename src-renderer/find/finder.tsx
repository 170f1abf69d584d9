import './find.css';
import { Command } from 'cmdk';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { useDatasets, useRuns } from '../api/queries.ts';
import { CONTENTS } from '../help/manual.ts';
import { Dialog } from '../parts/dialogs.tsx';
import { useKnownSecurities } from '../security/api.ts';
import { setTheme, useTheme } from '../shell/theme.ts';
import {
  datasetTargets,
  parameterTargets,
  runTargets,
  screenTargets,
  searchIn,
  securityTargets,
  type Target,
} from './targets.ts';

const MOST_IN_A_GROUP = 6;

/** Before anything is typed, only these groups are offered. */
const FIRST_GROUPS = 2;

interface Props {
  readonly onClose: () => void;
  readonly onHelp: (topic: string) => void;
}

function useSearches(onHelp: Props['onHelp']): (readonly [heading: string, ReturnType<typeof searchIn>])[] {
  const [location] = useLocation();
  const { data: runs = [] } = useRuns();
  const { data: datasets = [] } = useDatasets();
  const { data: securities } = useKnownSecurities();
  const otherTheme = useTheme() === 'dark' ? 'light' : 'dark';
  const amongSecurities = useMemo(() => searchIn(securityTargets(securities ?? [])), [securities]);
  const theme = { label: `Use the ${otherTheme} theme`, action: () => setTheme(otherTheme) };
  const help = CONTENTS.flatMap(({ title, sections }) =>
    sections.map(({ page, anchor, heading }) => ({
      label: heading,
      detail: title,
      action: () => onHelp(`${page}#${anchor}`),
    })),
  );
  return [
    ['Runs', searchIn(runTargets(runs))],
    ['Actions', searchIn([...screenTargets(), theme])],
    ['Securities', amongSecurities],
    ['Datasets', searchIn(datasetTargets(datasets))],
    ['Parameters', searchIn(parameterTargets(runs, Number(/^\/(?:runs|lab)\/(\d+)/.exec(location)?.[1])))],
    ['Help', searchIn(help)],
  ];
}

export function Finder({ onClose, onHelp }: Props): ReactNode {
  const [, navigate] = useLocation();
  const [query, setQuery] = useState('');
  const input = useRef<HTMLInputElement>(null);
  // A dialog that opens gives the focus to the box around the field, where typing would do nothing.
  useEffect(() => input.current?.focus(), []);
  const groups = useSearches(onHelp)
    .slice(0, query.trim() ? undefined : FIRST_GROUPS)
    .map(([heading, search]) => ({ heading, found: search(query).slice(0, MOST_IN_A_GROUP) }))
    .filter(({ found }) => found.length > 0)
    .sort((a, b) => b.found[0]!.score - a.found[0]!.score);
  const choose = ({ action }: Target): void => {
    onClose();
    if (typeof action === 'string') navigate(action);
    else action();
  };
  return (
    <Dialog title="Find" className="finder" onClose={onClose}>
      <Command label="Find" shouldFilter={false} loop vimBindings={false}>
        <Command.Input
          ref={input}
          value={query}
          onValueChange={setQuery}
          placeholder="A security, run, dataset, parameter or action"
        />
        {groups.length === 0 && (
          <p className="muted" role="status">
            Nothing has these words. Try fewer, or just their beginnings.
          </p>
        )}
        <Command.List label="Found" hidden={groups.length === 0}>
          {groups.map(({ heading, found }) => (
            <Command.Group key={heading} heading={heading}>
              {found.map(({ target }, i) => {
                const value = `${heading} ${i} ${target.label}`;
                return (
                  <Command.Item key={value} value={value} onSelect={() => choose(target)}>
                    <span className="ellipsis">{target.label}</span>
                    <span className="muted small ellipsis">{target.detail}</span>
                  </Command.Item>
                );
              })}
            </Command.Group>
          ))}
        </Command.List>
      </Command>
    </Dialog>
  );
}
