import { InvalidArgumentError, Option } from 'commander';
import type { Span } from '../../../shared/lab/sweep.ts';
import { parseShare } from '../../../shared/schema/parameters/text.ts';

function collectSpan(text: string, earlier: readonly Span[] = []): Span[] {
  const [, key, from = '', to = '', points = '11'] = /^([^=]+)=([^:]+):([^:]+)(?::(\d+))?$/.exec(text) ?? [];
  if (key === undefined || Number.isNaN(parseShare(from) + parseShare(to)))
    throw new InvalidArgumentError(
      'It must have the form KEY=FROM:TO:POINTS, as in capping.issuer_max=2%:8%:13.',
    );
  return [...earlier, { key, from: parseShare(from), to: parseShare(to), points: Number(points) }];
}

export const varyOption = (): Option =>
  new Option('--vary <key=from:to:points>', 'a parameter and its range; once or twice')
    .argParser(collectSpan)
    .makeOptionMandatory();
