// Usage: node tools/preview-comment.js [--dark] [--width PIXELS] [--height PIXELS] [--from COMMENT.md] [--out FILE.png]
// Renders a comment as GitHub would: by default the example's, as the README's picture. It needs Chromium on PATH.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';

const { dark, width, height, from, out } = parseArgs({
  options: {
    dark: { type: 'boolean' },
    width: { type: 'string', default: '844' },
    height: { type: 'string', default: '700' },
    from: { type: 'string' },
    out: { type: 'string', default: 'docs/comment.png' },
  },
}).values;
const ofExample = () =>
  spawnSync(process.execPath, ['dist/cli.js', 'check', 'example', '--format', 'markdown'], {
    encoding: 'utf8',
  }).stdout;
const markdown = from ? readFileSync(from, 'utf8') : ofExample();
// GitHub colours a diff, and on a pull request each place is a link.
const body = micromark(markdown, {
  allowDangerousHtml: true,
  extensions: [gfm()],
  htmlExtensions: [gfmHtml()],
})
  .replace(
    /^([+-])(?![+-]).*$/gm,
    (line, sign) => `<span class="${sign === '+' ? 'pl-mi1' : 'pl-md'}">${line}</span>`,
  )
  .replace(/<code>[\w/.]+:\d+<\/code>/g, '<a href="#">$&</a>');
const style = readFileSync(
  `node_modules/github-markdown-css/github-markdown-${dark ? 'dark' : 'light'}.css`,
  'utf8',
);
const page = `<!doctype html><meta charset="utf-8"><style>${style}
  body { margin: 8px; width: ${width}px; background: ${dark ? '#0d1117' : '#fff'} } .markdown-body { font-size: 14px; padding: 16px; border: 1px solid #d1d9e0; border-radius: 6px }
</style><div class="markdown-body">${body}</div>`;

const folder = mkdtempSync(join(tmpdir(), 'preview-'));
writeFileSync(join(folder, 'comment.html'), page);
execFileSync(
  'chromium',
  [
    ...['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--hide-scrollbars'],
    ...['--disable-background-networking', '--disable-component-update', '--disable-sync'],
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    `--user-data-dir=${folder}`,
    `--window-size=${Number(width) + 16},${height}`,
    `--screenshot=${resolve(out)}`,
    join(folder, 'comment.html'),
  ],
  { stdio: 'ignore' },
);
rmSync(folder, { recursive: true });
