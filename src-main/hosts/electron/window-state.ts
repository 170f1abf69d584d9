/** The window's size and place, and the folder of the last export, kept from one start to the next. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, type Rectangle } from 'electron';
import { z } from 'zod';
import { attempt } from '../../../shared/core/errors.ts';
import { clamp } from '../../../shared/core/math/compare.ts';
import { writeWhole } from '../../files.ts';

const schema = z.object({
  bounds: z
    .object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() })
    .optional(),
  isMaximized: z.boolean().optional(),
  exportFolder: z.string().optional(),
});

type WindowState = z.output<typeof schema>;

const stateFile = (): string => join(app.getPath('userData'), 'window.json');

export function readWindowState(): WindowState {
  try {
    return schema.parse(JSON.parse(readFileSync(stateFile(), 'utf8')));
  } catch {
    return {};
  }
}

/** This is a convenience, so a folder that cannot be written stops nothing. */
export function updateWindowState(changes: WindowState): void {
  attempt(() => writeWhole(stateFile(), JSON.stringify({ ...readWindowState(), ...changes })));
}

/** Shrinks and moves the bounds until they lie within the area, as they may not once a monitor is unplugged. */
export function fitWithin(area: Rectangle, bounds: Rectangle): Rectangle {
  const width = Math.min(bounds.width, area.width);
  const height = Math.min(bounds.height, area.height);
  return {
    x: clamp(bounds.x, area.x, area.x + area.width - width),
    y: clamp(bounds.y, area.y, area.y + area.height - height),
    width,
    height,
  };
}
