import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
export const audit = (...args) => [process.execPath, CLI, ...args];

/** The wall-clock seconds of a whole process. */
export function seconds([program, ...args], options = {}) {
  const started = performance.now();
  const { error } = spawnSync(program, args, { stdio: 'ignore', ...options });
  if (error) throw error;
  return (performance.now() - started) / 1000;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs the contenders in turn, round after round, so that a change in the machine's load meets them alike. */
export function compare(contenders, rounds) {
  const times = Array.from({ length: rounds }, () => Object.values(contenders).map((measure) => measure()));
  Object.keys(contenders).forEach((name, at) => {
    const ratio =
      at === 0 ? '' : `  ours / theirs = ${median(times.map((round) => round[0] / round[at])).toFixed(3)}`;
    console.log(
      `${name.padEnd(36)}${median(times.map((round) => round[at]))
        .toFixed(2)
        .padStart(7)} s${ratio}`,
    );
  });
}

export function usage(text) {
  console.error(`Usage: node ${text}`);
  process.exit(2);
}
