/** The engine's layers, from the bottom. A folder may import only from the rows above its own. */
const ENGINE_LAYERS = [
  ['core'],
  ['schema'],
  ['market'],
  ['analytics'],
  ['optimize'],
  ['review', 'levels', 'currency'],
  ['methodologies'],
  ['backtest'],
  ['runs'],
  ['lab'],
  ['api'],
];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const engineRules = ENGINE_LAYERS.flatMap((folders, row) =>
  folders.map((folder) => {
    const allowed = [...ENGINE_LAYERS.slice(0, row).flat(), folder].join('|');
    return forbid(
      `${folder}-imports-only-lower-layers`,
      { path: `^shared/${folder}/` },
      { path: '^shared/', pathNot: `^shared/(${allowed})/` },
    );
  }),
);

export default {
  forbidden: [
    forbid('no-circles', {}, { circular: true }),
    forbid(
      'every-engine-file-has-a-layer',
      { path: '^shared/', pathNot: `^shared/(${ENGINE_LAYERS.flat().join('|')})/` },
      {},
    ),
    ...engineRules,
    forbid(
      'general-steps-know-no-book',
      { path: '^shared/methodologies/general/' },
      { path: '^shared/methodologies/(value|frontier)/' },
    ),
    forbid(
      'one-book-knows-no-other',
      { path: '^shared/methodologies/(value|frontier)/' },
      { path: '^shared/methodologies/(value|frontier)/', pathNot: '^shared/methodologies/$1/' },
    ),
    forbid(
      'engine-stands-alone',
      { path: '^shared/' },
      { path: '^(db|src-main|src-renderer)/|/(react|better-sqlite3)/' },
    ),
    forbid('no-node-in-engine-or-window', { path: '^(shared|src-renderer)/' }, { dependencyTypes: ['core'] }),
    forbid('store-knows-no-host', { path: '^db/' }, { path: '^(src-main|src-renderer)/' }),
    forbid(
      'library-knows-no-host',
      { path: '^src-main/(engine|library/|services/|import/|export/)' },
      { path: '^src-main/hosts/' },
    ),
    forbid('backend-knows-no-window', { path: '^src-main/' }, { path: '^src-renderer/' }),
    forbid('window-knows-no-backend', { path: '^src-renderer/' }, { path: '^(db|src-main)/' }),
    forbid(
      'only-its-host-knows-electron',
      { pathNot: '^src-main/hosts/electron/' },
      { path: '^node_modules/electron/' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    // A circle of types is as hard to read as a circle of values.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
};
