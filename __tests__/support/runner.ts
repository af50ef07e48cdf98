import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { PROJECT, temporaryFolder } from './folders';
import { start } from './sandbox';

export const TOKEN = 'ghs_not_a_real_token';
export const HEAD = 'a'.repeat(40);
export const ACTION = parse(readFileSync(join(PROJECT, 'action.yml'), 'utf8'));

export function pullRequest({ head = HEAD, base = undefined, from = 'acme/demo' } = {}) {
  return { pull_request: { number: 7, head: { sha: head, repo: { full_name: from } }, base: { sha: base } } };
}

/** Runs the bundle as a runner would: inputs and the event in the environment, results in files and on standard output. */
export async function runAction(
  box,
  github,
  {
    inputs = {},
    event = 'pull_request',
    payload = pullRequest(),
    node = process.execPath,
    env = {},
    workspace = box.root,
  } = {},
) {
  const temp = temporaryFolder();
  const files = Object.fromEntries(
    ['GITHUB_OUTPUT', 'GITHUB_STEP_SUMMARY', 'GITHUB_ENV', 'GITHUB_EVENT_PATH'].map((name) => [
      name,
      join(temp, name),
    ]),
  );
  for (const [name, path] of Object.entries(files))
    writeFileSync(path, name === 'GITHUB_EVENT_PATH' ? JSON.stringify(payload) : '');
  const expressions = { '${{ github.token }}': TOKEN, '${{ toJSON(matrix) }}': 'null' };
  const values = Object.entries(ACTION.inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    inputs[name] ?? expressions[input.default] ?? input.default ?? '',
  ]);

  const result = await start(node, [join(PROJECT, ACTION.runs.main)], {
    cwd: workspace,
    env: {
      ...box.env,
      ...files,
      ...Object.fromEntries(values),
      GITHUB_ACTIONS: 'true',
      GITHUB_API_URL: github.url,
      GITHUB_SERVER_URL: 'https://git.example.com',
      GITHUB_REPOSITORY: 'acme/demo',
      GITHUB_EVENT_NAME: event,
      GITHUB_SHA: 'b'.repeat(40),
      GITHUB_WORKFLOW: 'CI',
      GITHUB_JOB: 'audit',
      GITHUB_WORKSPACE: workspace,
      RUNNER_OS: 'Linux',
      RUNNER_TEMP: temp,
      ACTIONS_RUNTIME_TOKEN: 'runtime-secret',
      ...env,
    },
  });
  const read = (name) => readFileSync(files[name], 'utf8');
  return {
    ...result,
    commands: `${result.stdout}\n${result.stderr}`
      .split(/\r\n|\r|\n/)
      .filter((line) => /^\s*::|##\[/.test(line)),
    summary: read('GITHUB_STEP_SUMMARY'),
    exported: read('GITHUB_ENV'),
    outputs: Object.fromEntries(
      [...read('GITHUB_OUTPUT').matchAll(/^([\w-]+)<<(\S+)\n(.*)\n\2$/gm)].map(([, name, , value]) => [
        name,
        value,
      ]),
    ),
  };
}
