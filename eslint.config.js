import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import imports from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

const STAGES = ['read', 'run', 'judge', 'write'];
const FRONT_ENDS = ['cli', 'github'];
const IO = [
  { regex: '^(?:node:(?!path$)|@actions/)', message: 'This folder touches neither disk nor process.' },
];
const READS_DISK = {
  regex: '/read/(?!syntax/|scan/|base/line-map$)',
  allowTypeImports: true,
  message: 'This part of read/ touches the disk. Take what it has read as an argument.',
};

/** docs/architecture.md has the picture. */
function mayNotImport(folders, others, more = []) {
  const pattern = {
    regex: `^(?:\\.\\./)+(?:${others.join('|')})/`,
    message: `${folders.join(' and ')} may not import this.`,
  };
  return {
    files: folders.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern, ...more] }] },
  };
}

export default typescript.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  { files: ['__tests__/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**'],
    plugins: { imports },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: { 'imports/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }] },
  },
  mayNotImport(['model'], ['system', 'settings', ...STAGES, ...FRONT_ENDS], IO),
  mayNotImport(['system', 'settings'], [...STAGES, ...FRONT_ENDS]),
  mayNotImport(['read'], ['run', 'judge', 'write', ...FRONT_ENDS]),
  // These are the parts of read/ that judge/ may call.
  mayNotImport(['read/syntax', 'read/scan'], ['system', 'run', 'judge', 'write', ...FRONT_ENDS], IO),
  mayNotImport(['judge'], ['system', 'settings', 'run', 'write', ...FRONT_ENDS], [...IO, READS_DISK]),
  mayNotImport(['run'], FRONT_ENDS),
  mayNotImport(['write'], ['run', ...FRONT_ENDS]),
  mayNotImport(['cli'], ['github']),
  mayNotImport(['github'], ['cli']),
);
