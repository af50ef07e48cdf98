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
