import { runCommand } from './program.ts';

const CLEAR_LINE = '\r\x1b[K';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = await runCommand(process.argv.slice(2), {
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(process.stderr.isTTY ? CLEAR_LINE + text : text),
  progress: process.stderr.isTTY
    ? (step) =>
        process.stderr.write(CLEAR_LINE + (step ? `${Math.round(step.fraction * 100)}% ${step.label}` : ''))
    : undefined,
});
process.channel?.unref();
