import type { Terminal } from './terminal.ts';

const CLEAR_LINE = '\r\x1b[K';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const terminal: Terminal = {
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(process.stderr.isTTY ? CLEAR_LINE + text : text),
  progress: process.stderr.isTTY
    ? (step) =>
        process.stderr.write(CLEAR_LINE + (step ? `${Math.round(step.fraction * 100)}% ${step.label}` : ''))
    : undefined,
};

const args = process.argv.slice(2);
const onlyReads = args[0] === 'import' || args[0] === 'normalize';
const { runCommand } = await (onlyReads ? import('./file-program.ts') : import('./program.ts'));

process.exitCode = await runCommand(args, terminal);
process.channel?.unref();
