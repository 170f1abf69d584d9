export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median time of the work in milliseconds, once it is warm. */
export async function time(work, { runs = 21, warmUp = 10 } = {}) {
  const times = [];
  for (let i = 0; i < warmUp + runs; i++) {
    const started = performance.now();
    await work();
    times.push(performance.now() - started);
  }
  return median(times.slice(warmUp));
}

/** A line of the report. The ratio is to the target, which is a time or another figure of the same run. */
export function report(job, measured, target, unit = 'ms') {
  const ratio = measured / target;
  const figure = (value) => `${value.toFixed(1)} ${unit}`.padStart(12);
  console.log(
    `${job.padEnd(66)}${figure(measured)}${figure(target)}${ratio.toFixed(2).padStart(8)}  ${ratio <= 1 ? 'met' : 'MISSED'}`,
  );
}
