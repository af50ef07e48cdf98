// Usage: node tools/bundle.js [FOLDER]. Writes the bundle of src/ to dist/, or to FOLDER.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const outdir = process.argv[2] ?? 'dist';
rmSync(outdir, { recursive: true, force: true });

/** JSON.parse reads a large table faster than the compiler does. */
const tablesAsText = {
  name: 'tables-as-text',
  setup: (bundler) =>
    bundler.onLoad({ filter: /api-history\.json$/ }, ({ path }) => ({
      contents: `export default JSON.parse(${JSON.stringify(JSON.stringify(JSON.parse(readFileSync(path, 'utf8'))))});`,
    })),
};

const { metafile } = await build({
  entryPoints: { index: 'src/action.ts', cli: 'src/cli.ts' },
  outdir,
  bundle: true,
  platform: 'node',
  // Node starts a CommonJS file sooner than a module.
  format: 'cjs',
  target: 'node20',
  // Less to parse at each start. The short lines keep a diff small.
  minify: process.env.READABLE !== '1',
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  define: { 'import.meta.url': '__fileUrl' },
  banner: { js: `'use strict';\nconst __fileUrl = require('node:url').pathToFileURL(__filename).href;` },
  plugins: [tablesAsText],
});
writeFileSync(join(outdir, 'package.json'), '{ "type": "commonjs" }\n');
cpSync('src/perl', join(outdir, 'perl'), { recursive: true });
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
