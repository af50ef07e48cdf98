// Usage: node tools/bundle.js [--readable] [FOLDER]. Writes the bundle of src/ to dist/, or to FOLDER.
// --readable keeps the names, for a profile or a stack trace.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const { values, positionals } = parseArgs({
  options: { readable: { type: 'boolean' } },
  allowPositionals: true,
});
const [outdir = 'dist'] = positionals;
rmSync(outdir, { recursive: true, force: true });

/** Node parses a whole bundle at each start, so the largest parts have files of their own. */
const keptApart = {
  name: 'kept-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^(?:yaml|tar|fflate|seek-bzip)$/ }, ({ kind, path }) =>
      kind === 'entry-point' ? null : { path: `./${path}.js`, external: true },
    );
    bundler.onResolve({ filter: /\/api-history\.json$/ }, () => ({
      path: './api-history.json',
      external: true,
    }));
  },
};

const { metafile } = await build({
  entryPoints: {
    index: 'src/action.ts',
    cli: 'src/cli.ts',
    yaml: 'yaml',
    tar: 'tar',
    fflate: 'fflate',
    'seek-bzip': 'seek-bzip',
  },
  outdir,
  bundle: true,
  platform: 'node',
  // Node starts a CommonJS file sooner than a module.
  format: 'cjs',
  target: 'node20',
  // Less to parse at each start. The short lines keep a diff small.
  minify: !values.readable,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  define: { 'import.meta.url': '__fileUrl' },
  banner: { js: `'use strict';\nconst __fileUrl = require('node:url').pathToFileURL(__filename).href;` },
  plugins: [keptApart],
});
cpSync('src/read/installed/api-history.json', join(outdir, 'api-history.json'));
writeFileSync(join(outdir, 'package.json'), '{ "type": "commonjs" }\n');
for (const file of readdirSync('src', { recursive: true }).filter((name) => /\.p[lm]$/.test(name)))
  cpSync(join('src', file), join(outdir, 'perl', basename(file)));
chmodSync(join(outdir, 'cli.js'), 0o755);

const packages = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const licences = [...packages].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim() : ''}\n`;
});
writeFileSync(join(outdir, 'licenses.txt'), licences.join('\n\n'));
