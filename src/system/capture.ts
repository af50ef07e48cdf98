import { exec } from '@actions/exec';

export interface Captured {
  status: number;
  stdout: string;
  stderr: string;
}

/** Runs a program that we trust to end, such as git. Throws where it cannot be started. */
export async function capture(
  program: string,
  args: string[],
  options: { cwd?: string; env: Record<string, string> },
): Promise<Captured> {
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  // The library splits its first argument like a command line.
  const status = await exec(`"${program.replaceAll('"', '\\"')}"`, args, {
    ...options,
    silent: true,
    ignoreReturnCode: true,
    listeners: { stdout: (data) => stdout.push(data), stderr: (data) => stderr.push(data) },
  });
  return { status, stdout: Buffer.concat(stdout).toString(), stderr: Buffer.concat(stderr).toString() };
}
