import type { Command } from 'commander';
import { builtParts, recentWorkspaces } from '../locations.ts';
import {
  inWorkspace,
  wholeNumber,
  workspaceFile,
  workspaceOption,
  type WorkspaceOptions,
} from './options.ts';
import { addSharingCommands } from './sharing-commands.ts';
import { tell, type Terminal } from './terminal.ts';
import { addWorkspaceCommands } from './workspace-commands.ts';

interface ServeOptions extends WorkspaceOptions {
  readonly port: number;
  readonly open: boolean;
}

/** "disconnect" is the end of a launcher that restarted this program on a newer Node. */
const STOPPING_EVENTS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'];

async function serve(terminal: Terminal, options: ServeOptions): Promise<void> {
  const { startServer } = await import('../serve/server.ts');
  const file = workspaceFile(options);
  const server = await startServer(
    { workspaceFile: file, recent: recentWorkspaces(), ...builtParts() },
    options.port,
  );
  const stopped = new Promise((resolve) => STOPPING_EVENTS.forEach((event) => process.on(event, resolve)));
  terminal.err(`Index Workbench is serving ${file}. Ctrl+C stops it.\n`);
  terminal.out(`${server.url}\n`);
  if (options.open) {
    const { default: open } = await import('open');
    const complain = (): void =>
      tell(terminal, 'warning', ['No browser could be started. Open the address yourself.']);
    await open(server.url).then((browser) => browser.on('error', complain), complain);
  }
  await stopped;
  await server.close();
}

export function addAppCommands(program: Command, terminal: Terminal): void {
  addSharingCommands(program, terminal);
  addWorkspaceCommands(program, terminal);

  program
    .command('serve')
    .description('serve the app to a browser on this machine')
    .addOption(workspaceOption())
    .option('--port <n>', 'the port; 0 takes any that is free', wholeNumber(0, 65_535), 0)
    .option('--no-open', 'print the address without opening a browser')
    .action((options: ServeOptions) => serve(terminal, options));

  program
    .command('demo')
    .description('add fictional demo data and finished runs to the workspace')
    .addOption(workspaceOption())
    .option('--seed <n>', 'generate other data', wholeNumber(0, 2 ** 32 - 1))
    .action(async (options: WorkspaceOptions & { seed?: number }) => {
      const { installDemo } = await import('../../demo/install.ts');
      const { id, name } = await inWorkspace(options, (workspace) => installDemo(workspace, options.seed));
      tell(terminal, 'saved', [`run ${id}, ${name}`]);
    });
}
