import { type ComponentType, lazy } from 'react';

/** A component whose code is fetched when it is first shown. */
export const onDemand = <Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> => lazy(async () => ({ default: await load() }));
