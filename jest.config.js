import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('__tests__', import.meta.url));
const tests = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => join(folder, name));

/** Whether the file, or a test helper or tool that it imports, may start a process. */
function startsProcess(file, seen = new Set()) {
  if (seen.has(file) || !existsSync(file) || file.startsWith(join(folder, '../src'))) return false;
  seen.add(file);
  return [...readFileSync(file, 'utf8').matchAll(/ from '([^']+)';$/gm)].some(
    ([, name]) => name === 'node:child_process' || startsProcess(join(dirname(file), `${name}.ts`), seen),
  );
}

const project = (displayName, testMatch) => ({
  displayName,
  testMatch,
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', transform: { useDefineForClassFields: false } } }],
  },
});

export default {
  projects: [
    project(
      'quick',
      tests.filter((file) => !startsProcess(file)),
    ),
    project(
      'slow',
      tests.filter((file) => startsProcess(file)),
    ),
  ],
  // Only a hang should reach it, however loaded the machine is.
  testTimeout: 900_000,
};
