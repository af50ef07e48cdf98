/** Offers the patch as one-click suggestions, where its lines lie inside the pull request's diff. */
import { createHash } from 'node:crypto';
import { parsePatch } from 'diff';
import { fenced } from '../write/report/markdown-text';
import type { Api } from './api';
import type { PullRequest } from './comment';
import type { ToHead } from './head-lines';

interface Line {
  number: number;
  text: string;
}

interface Edit {
  /** The lines that the suggestion replaces. */
  old: Line[];
  replacement: string[];
}

const MOST_SUGGESTIONS = 10;

export async function suggest(
  api: Api,
  { repository, number }: PullRequest,
  commit: string,
  patch: string,
  prefix: string,
  toHead: ToHead,
): Promise<void> {
  const pull = `${repository}/pulls/${number}`;
  const changed = await api.list<{ filename: string; patch?: string }>(`${pull}/files`);
  const comments = parsePatch(patch).flatMap(({ newFileName = '', hunks }) => {
    const file = newFileName.replace(/^b\//, '');
    const path = prefix + file;
    const inHead = ({ old, replacement }: Edit): Edit => ({
      old: old.map(({ number, text }) => ({ number: toHead({ file, line: number })?.line ?? 0, text })),
      replacement,
    });
    const visible = linesInDiff(changed.find(({ filename }) => filename === path)?.patch ?? '');
    // The head may lack a line of the merge commit, or have others between two of them.
    const fits = ({ old }: Edit) =>
      old.every(({ number, text }, at) => visible.get(number) === text && number - at === old[0]?.number);
    return hunks.flatMap(editsOf).flatMap((ways) => {
      const edit = ways.map(inHead).find(fits);
      return edit ? [commentOf(path, edit)] : [];
    });
  });
  if (comments.length === 0) return;

  const unposted = async () => {
    const posted = await api.list<{ body?: string }>(`${pull}/comments`);
    return comments.filter(
      ({ body }) => !posted.some((each) => each.body?.includes(body.slice(body.lastIndexOf('<!--')))),
    );
  };
  const fresh = await unposted();
  if (fresh.length === 0) return;
  const review = {
    commit_id: commit,
    event: 'COMMENT',
    body: 'These changes declare what the code needs.',
    comments: fresh.slice(0, MOST_SUGGESTIONS),
  };
  await api.create(`${pull}/reviews`, review, async () => (await unposted()).length < fresh.length);
}

function commentOf(path: string, { old, replacement }: Edit) {
  const [first, last] = [old[0]?.number, old.at(-1)?.number];
  // By what it adds and removes, so that a suggestion whose line has moved is still the same one.
  const kept = new Set(old.map(({ text }) => text).filter((text) => replacement.includes(text)));
  const change = [...old.map(({ text }) => text), '', ...replacement].filter((text) => !kept.has(text));
  const id = createHash('sha256')
    .update([path, ...change].join('\n'))
    .digest('hex')
    .slice(0, 16);
  const block =
    replacement.length > 0 ? fenced('suggestion', `${replacement.join('\n')}\n`) : '```suggestion\n```';
  const range = first === last ? {} : { start_line: first, start_side: 'RIGHT' };
  return {
    path,
    line: last,
    side: 'RIGHT',
    ...range,
    body: `${block}\n<!-- prereq-audit-suggestion:${id} -->`,
  };
}

/** For each change of a hunk, the ways to write it. Added lines must hang on the line before or after them. */
function editsOf({ oldStart, lines }: { oldStart: number; lines: string[] }): Edit[][] {
  const edits: Edit[][] = [];
  let number = oldStart;
  let previous: Line | undefined;
  let pending: Edit = { old: [], replacement: [] };
  const close = (next?: Line) => {
    const { old, replacement } = pending;
    if (old.length > 0) edits.push([pending]);
    else if (replacement.length > 0) {
      edits.push([
        ...(previous ? [{ old: [previous], replacement: [previous.text, ...replacement] }] : []),
        ...(next ? [{ old: [next], replacement: [...replacement, next.text] }] : []),
      ]);
    }
    pending = { old: [], replacement: [] };
    previous = next;
  };
  for (const line of lines) {
    const text = line.slice(1).replace(/\r$/, '');
    if (line.startsWith('+')) pending.replacement.push(text);
    else if (line.startsWith('-')) pending.old.push({ number: number++, text });
    else if (line.startsWith(' ')) close({ number: number++, text });
  }
  close();
  return edits;
}

/** The lines of the new file that a diff shows. */
function linesInDiff(diff: string): Map<number, string> {
  const lines = new Map<number, string>();
  let number = 0;
  for (const line of diff.split(/\r?\n/)) {
    const start = /^@@ -\S+ \+(\d+)/.exec(line)?.[1];
    if (start) number = Number(start);
    else if (/^[ +]/.test(line)) lines.set(number++, line.slice(1));
  }
  return lines;
}
