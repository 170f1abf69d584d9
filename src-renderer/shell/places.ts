import {
  Columns2,
  Database,
  FlaskConical,
  FolderOpen,
  House,
  Link2,
  ListChecks,
  type LucideIcon,
  SquarePlus,
  Upload,
} from 'lucide-react';

/** The screens of the main navigation. */
export const PLACES: readonly (readonly [path: string, label: string, Icon: LucideIcon])[] = [
  ['/', 'Start', House],
  ['/import', 'Import', Upload],
  ['/data', 'Data', Database],
  ['/match', 'Match', Link2],
  ['/new', 'New run', SquarePlus],
  ['/runs', 'Runs', ListChecks],
  ['/lab', 'Lab', FlaskConical],
  ['/compare', 'Compare', Columns2],
  ['/workspace', 'Workspace', FolderOpen],
];
