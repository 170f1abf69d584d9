import { createRunner } from './runner.ts';
import { createReporter } from './score.ts';

const plugin = (kind, name, create) => ({
  kind,
  name,
  factory: Object.assign(create, { inject: ['options', 'logger'] }),
});

export const strykerPlugins = [
  plugin('TestRunner', 'in-process', createRunner),
  plugin('Reporter', 'score', createReporter),
];
