import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = join(dirname(fileURLToPath(import.meta.url)), '../..');

const made = [];
afterAll(() => made.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

export function temporaryFolder() {
  made.push(fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'audit-test-'))));
  return made.at(-1);
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    if (content === null) fs.rmSync(join(folder, name), { force: true });
    else fs.writeFileSync(join(folder, name), content);
  }
}
