/** Writes docs/reference/ from the commands' own help and from the library's types. With --check it only compares. */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command, Option } from 'commander';
import { Application, type TypeDocOptions } from 'typedoc';
import type { PluginOptions } from 'typedoc-plugin-markdown';
import { COMMAND_GROUPS, exampleOf } from '../src-main/hosts/cli/help.ts';
import { createProgram } from '../src-main/hosts/cli/program.ts';

const ROOT = join(import.meta.dirname, '..');
const FOLDER = join(ROOT, 'docs', 'reference');

/** An option that so many commands have is described once. */
const COMMON_FROM = 8;

const cell = (text: string): string => text.replaceAll('|', '\\|');

const keyOf = ({ flags, description }: Option): string => `${flags} ${description}`;

function optionTable(options: readonly Option[]): string[] {
  const rows = options.map(({ flags, description, mandatory, argChoices }) => {
    const notes = [description, argChoices && `one of ${argChoices.join(', ')}`, mandatory && 'required'];
    return `| \`${cell(flags)}\` | ${cell(notes.filter(Boolean).join('; '))} |`;
  });
  return rows.length > 0 ? [['| Option | Meaning |', '| --- | --- |', ...rows].join('\n')] : [];
}

const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

function commandReference(): string {
  const program = createProgram({ out: () => undefined, err: () => undefined });
  const withSubcommands = (command: Command): Command[] => [
    command,
    ...command.commands.flatMap(withSubcommands),
  ];
  const all = withSubcommands(program).flatMap(({ options }) => options);
  const isCommon = (option: Option): boolean =>
    !option.mandatory &&
    all.filter((each) => keyOf(each) === keyOf(option)).length >= COMMON_FROM &&
    !/^[A-Z]/.test(option.description) &&
    !option.flags.includes('-mapping');

  function section(command: Command, path: string, example?: string): string[] {
    const usage = [
      path,
      ...command.registeredArguments.map((each) => each.name().toUpperCase() + (each.variadic ? '…' : '')),
    ].join(' ');
    const own = command.options.filter(
      (option) => !isCommon(option) && !/^--.+-mapping$/.test(option.long ?? ''),
    );
    const common = command.options.filter(isCommon).map(({ long = '' }) => `\`${long}\``);
    return [
      `### ${usage}`,
      sentence(command.description()),
      ...(example === undefined ? [] : [`\`\`\`sh\n${example}\n\`\`\``]),
      ...optionTable(own),
      ...(common.length > 0 ? [`It also takes ${common.join(', ')}.`] : []),
      ...command.commands.flatMap((each) => section(each, `${path} ${each.name()}`)),
    ];
  }

  return `${[
    '# Reference of the commands',
    'This page is made from the commands by `npm run reference`. [Commands](../commands.md) says what they have in common. Each input `--NAME` also has `--NAME-mapping`, which takes a saved mapping.',
    ...Object.entries(COMMAND_GROUPS).flatMap(([heading, commands]) => [
      `## ${heading}`,
      ...Object.entries(commands).flatMap(([name, rest]) =>
        section(
          program.commands.find((each) => each.name() === name)!,
          name,
          exampleOf(name, rest),
        ),
      ),
    ]),
    '## Options of many commands',
    ...optionTable([...new Map(all.filter(isCommon).map((option) => [keyOf(option), option])).values()]),
  ].join('\n\n')}\n`;
}

async function libraryReference(): Promise<string> {
  const out = mkdtempSync(join(tmpdir(), 'reference-'));
  const options: TypeDocOptions & PluginOptions = {
    plugin: ['typedoc-plugin-markdown'],
    entryPoints: [join(ROOT, 'src-main/engine.ts').replaceAll('\\', '/')],
    tsconfig: join(ROOT, 'tsconfig.engine.json'),
    name: 'Reference of the library',
    out,
    router: 'module',
    readme: 'none',
    sort: ['alphabetical'],
    groupOrder: ['Functions', 'Interfaces', '*'],
    disableSources: true,
    skipErrorChecking: true,
    excludeExternals: true,
    validation: false,
    logLevel: 'Error',
    hidePageHeader: true,
    parametersFormat: 'table',
    interfacePropertiesFormat: 'table',
    tableColumnSettings: { hideModifiers: true, hideInherited: true, hideOverrides: true },
  };
  try {
    const app = await Application.bootstrapWithPlugins(options);
    await app.generateOutputs((await app.convert())!);
    return (
      readFileSync(join(out, 'README.md'), 'utf8')
        // The anchors of single members are HTML, which the manual does without.
        .replace(/<a id="[^"]*"><\/a> ?/g, '')
        .replace(/#+ Type Parameters\n\n(\|.*\n)+\n/g, '')
        .replaceAll('__namedParameters', 'options')
    );
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

const pages = { 'commands.md': commandReference(), 'library.md': await libraryReference() };
mkdirSync(FOLDER, { recursive: true });
for (const [name, text] of Object.entries(pages)) {
  const file = join(FOLDER, name);
  if (!process.argv.includes('--check')) writeFileSync(file, text);
  else if (!existsSync(file) || readFileSync(file, 'utf8') !== text) {
    console.error(`docs/reference/${name} is out of date. Run "npm run reference".`);
    process.exitCode = 1;
  }
}
