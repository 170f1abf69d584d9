import { weightsAsCurrent } from '../../shared/report/review-report.ts';
import { configure } from '../../shared/review/methodology.ts';
import { EM_VALUE_FACTOR_SELECT as VALUE } from '../../shared/review/presets.ts';
import { runReview } from '../../shared/review/run-review.ts';
import { generateSnapshots } from '../../src-main/demo/universes.ts';
import { report, time } from './measure.ts';
import { dragTimes, inWindow } from './window.ts';

const UNSOLVABLE = { 'capping.issuer_max': 0.002 };

export async function review() {
  const [first, second] = generateSnapshots();
  const inputs = { ...second, current: weightsAsCurrent(runReview(VALUE, first)) };
  report(
    'Semi-annual review of 1,400 securities with its trace',
    await time(() => runReview(VALUE, inputs)),
    50,
  );
  const unsolvable = configure(VALUE, UNSOLVABLE);
  report(
    'The same, when capping takes all 2,000 iterations',
    await time(() => runReview(unsolvable, inputs)),
    50,
  );
}

export function scrubbing() {
  return inWindow(async ({ page, post, demo }) => {
    const inputs = Object.fromEntries(demo.inputs.map(({ role, versionId }) => [role, versionId]));
    const { id } = await post('runs', {
      kind: 'review',
      name: 'Unsolvable',
      inputs,
      definition: { methodology: VALUE.id, parameters: UNSOLVABLE },
    });
    await page.evaluate((place) => (location.hash = place), `/runs/${id}/capping`);
    await page.getByText('Iteration 2,000 of 2,000').waitFor();
    const times = await dragTimes(
      page.getByRole('slider'),
      Array.from({ length: 200 }, (_, i) => i * 10 + 3),
    );
    report(
      'Scrubbing 2,000 iterations: mean frame, against 30 a second',
      times.reduce((a, b) => a + b) / times.length,
      1000 / 30,
    );
  });
}
