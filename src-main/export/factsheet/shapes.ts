/** A drawing that both SVG and PDF can show. Lengths are in points, from the top left. */

export const COLOURS = {
  heading: '#1f3a5f',
  text: '#1c2430',
  muted: '#596575',
  rule: '#dde2e9',
  tint: '#eef1f5',
  index: '#2463b8',
  parent: '#a3adbb',
  loss: '#d9822b',
} as const;

/** The width of an A4 page between its margins, and the gap between two blocks. */
export const CONTENT_WIDTH = 523;
export const GAP = 16;

export const widthOf = (share: number, blocks: number): number =>
  share * (CONTENT_WIDTH - GAP * (blocks - 1));

export type Point = readonly [x: number, y: number];

export interface TextShape {
  readonly type: 'text';
  readonly text: string;
  /** On its baseline. */
  readonly at: Point;
  readonly size: number;
  readonly colour: string;
  readonly anchor?: 'middle' | 'end';
  readonly isBold?: boolean;
  /** A longer text is cut short. */
  readonly maxWidth?: number;
}

export type Shape =
  | TextShape
  | {
      readonly type: 'line';
      readonly points: readonly Point[];
      readonly colour: string;
      readonly width: number;
    }
  | {
      readonly type: 'box';
      readonly at: Point;
      readonly width: number;
      readonly height: number;
      readonly colour: string;
    };

export interface Drawing {
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export const rule = (from: Point, to: Point, colour: string = COLOURS.rule, width = 0.5): Shape => ({
  type: 'line',
  points: [from, to],
  colour,
  width,
});
