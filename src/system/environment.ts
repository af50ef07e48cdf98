import { delimiter } from 'node:path';
import { leadsInto } from './checkout';

const RUNNER_CHANNELS =
  /^(?:INPUT_|ACTIONS_|STATE_|GITHUB_(?:ENV|OUTPUT|PATH|STATE|STEP_SUMMARY|TOKEN)$|GH_(?:ENTERPRISE_)?TOKEN$)/i;

/**
 * The environment for the repository's code: no token, and no file through which to command the runner.
 * This is hygiene, not isolation; docs/security.md says what is.
 */
export function childEnvironment(): Record<string, string> {
  const tokens = [process.env['INPUT_GITHUB-TOKEN'], process.env.GITHUB_TOKEN].flatMap((token) =>
    token && token.length >= 8 ? [token] : [],
  );
  const environment: Record<string, string> = {};
  for (const [name, value = ''] of Object.entries(process.env)) {
    if (!RUNNER_CHANNELS.test(name) && !tokens.some((token) => value.includes(token)))
      environment[name] = value;
  }
  return environment;
}

export function prependToPath(env: Record<string, string>, folder: string): void {
  // Windows spells it `Path`.
  const name = Object.keys(env).find((each) => each.toUpperCase() === 'PATH') ?? 'PATH';
  env[name] = [folder, env[name]].filter(Boolean).join(delimiter);
}

/** Lists of places from which a program takes code. */
const SEARCH_PATHS = /PATH$|PRELOAD$|_LIBRARIES$|^(?:BASH_)?ENV$|^PERL5?LIB$|^LD_AUDIT$/i;

/** The environment for the audit's own programs, in which no search path leads into the given folders. */
export function environmentWithout(untrusted: readonly string[]): Record<string, string> {
  const entries = Object.entries(childEnvironment()).flatMap(([name, value]) => {
    if (untrusted.length === 0 || !SEARCH_PATHS.test(name)) return [[name, value] as const];
    const kept = value.split(delimiter).filter((path) => !leadsInto(untrusted, path));
    return kept.length > 0 ? [[name, kept.join(delimiter)] as const] : [];
  });
  return Object.fromEntries(entries);
}
