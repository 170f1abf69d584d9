import { useTheme } from '../../shell/theme.ts';

/** A canvas cannot read the style sheet's variables, so the charts' colours live here. */
export interface Palette {
  readonly text: string;
  readonly muted: string;
  readonly line: string;
  readonly surface: string;
  /** For what is there only as context. */
  readonly faint: string;
  readonly accent: string;
  readonly contrast: string;
  readonly danger: string;
  readonly series: readonly string[];
  /** From low to high, through grey. Blue against orange stays apart for colour-blind readers. */
  readonly diverging: readonly string[];
  /** From low to high, in one hue. */
  readonly sequential: readonly string[];
}

const LIGHT: Palette = {
  text: '#1c2430',
  muted: '#596575',
  line: '#e2e6ec',
  surface: '#ffffff',
  faint: '#b4bdc9',
  accent: '#2463b8',
  contrast: '#d9822b',
  danger: '#c22f2f',
  series: ['#2463b8', '#d9822b', '#2a9178', '#8a56b8', '#c2476b', '#6b7a1f', '#2b9fc9', '#7a6252'],
  diverging: ['#b85a12', '#eeb06a', '#a5aebb', '#6ea8e8', '#17488c'],
  sequential: ['#dbe8f8', '#6ea8e8', '#123a73'],
};

const DARK: Palette = {
  text: '#e3e8ef',
  muted: '#9ba7b7',
  line: '#2c3542',
  surface: '#1a202a',
  faint: '#566273',
  accent: '#6aa9f5',
  contrast: '#f0a555',
  danger: '#ff8585',
  series: ['#6aa9f5', '#f0a555', '#55c4a7', '#b88fe3', '#ee7d9d', '#b3c25a', '#62cdee', '#bfa290'],
  diverging: ['#f08c2e', '#f3cb96', '#7c8898', '#a9cdf8', '#3f8ff0'],
  sequential: ['#22385a', '#3f7fd0', '#cfe4fd'],
};

export const usePalette = (): Palette => (useTheme() === 'dark' ? DARK : LIGHT);
