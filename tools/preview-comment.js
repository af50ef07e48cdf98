// Usage: node tools/preview-comment.js. Renders the example's comment as GitHub would, into docs/comment.png.
// It needs Chromium on PATH.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';

const { stdout } = spawnSync(process.execPath, ['dist/cli.js', 'check', 'example', '--format', 'markdown'], {
  encoding: 'utf8',
});
// GitHub colours a diff, and on a pull request each place is a link.
const body = micromark(stdout, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] })
  .replace(
    /^([+-])(?![+-]).*$/gm,
    (line, sign) => `<span class="${sign === '+' ? 'pl-mi1' : 'pl-md'}">${line}</span>`,
  )
  .replace(/<code>[\w/.]+:\d+<\/code>/g, '<a href="#">$&</a>');
const style = readFileSync('node_modules/github-markdown-css/github-markdown-light.css', 'utf8');
const page = `<!doctype html><meta charset="utf-8"><style>${style}
  body { margin: 8px } .markdown-body { font-size: 14px; padding: 16px; border: 1px solid #d1d9e0; border-radius: 6px }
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
    '--window-size=860,810',
    `--screenshot=${resolve('docs/comment.png')}`,
    join(folder, 'comment.html'),
  ],
  { stdio: 'ignore' },
);
rmSync(folder, { recursive: true });
