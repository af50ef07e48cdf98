/** The one gateway to git. It keeps to what git 2.18 has, the oldest that actions/checkout accepts. */
import { join } from 'node:path';
import { orReason, Unavailable } from '../model/history';
import { capture, findProgram } from './capture';
import { checkoutFolders, repositoryRoot } from './checkout';
import { environmentWithout } from './environment';

/** A token, and the only server that may see it. */
export interface Login {
  server: string;
  token: string;
}

const SETTINGS = ['protocol.version=2', 'http.lowSpeedLimit=1', 'http.lowSpeedTime=30', 'gc.auto=0'];

export class Git {
  private readonly top: string | null;
  private readonly untrusted: string[];

  constructor(
    private readonly folder: string,
    private readonly login: Login | null = null,
  ) {
    this.top = repositoryRoot(folder);
    this.untrusted = checkoutFolders(folder);
  }

  /** Null where the checkout lacks it. */
  async commitOf(ref: string): Promise<string | null> {
    return ref.startsWith('-') ? null : this.line(['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
  }

  async isShallow(): Promise<boolean> {
    return (await this.line(['rev-parse', '--is-shallow-repository'])) === 'true';
  }

  /** With the checkout's own credentials first: a server refuses a request that has two. */
  async fetch(refs: readonly string[], switches: readonly string[]): Promise<void> {
    const odd = refs.find((ref) => /^[-+]|[:*\s]/.test(ref));
    if (odd !== undefined) throw new Unavailable(`"${odd}" is no branch, tag or commit`);
    const args = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', ...switches, 'origin', ...refs];
    const refusal = await orReason(this.run(args));
    if (!(refusal instanceof Unavailable)) return;
    if (!this.login) throw refusal;
    await this.run(args, loginVariables(this.login));
  }

  /** A short answer, or null. */
  async line(args: string[]): Promise<string | null> {
    const answer = await orReason(this.run(args));
    return answer instanceof Unavailable ? null : answer.trim();
  }

  async run(args: string[], more: Record<string, string> = {}): Promise<string> {
    const { top, untrusted } = this;
    if (!top) throw new Unavailable(`${this.folder} is in no git repository`);
    const program = findProgram('git', untrusted);
    if (!program) throw new Unavailable('git is not installed');
    // Named outright, the repository may belong to another user, as it does in a container, whatever git's
    // version. Nor can a committed folder that looks like a repository take its place.
    const place = [`--git-dir=${join(top, '.git')}`, `--work-tree=${top}`];
    const inherited = Object.entries(environmentWithout(untrusted)).filter(
      ([name]) => !/^GIT_(?:TRACE|CURL_VERBOSE)/.test(name),
    );
    const { status, stdout, stderr } = await capture(
      program,
      [...place, ...SETTINGS.flatMap((setting) => ['-c', setting]), ...args],
      {
        cwd: top,
        env: { ...Object.fromEntries(inherited), GIT_TERMINAL_PROMPT: '0', GIT_OPTIONAL_LOCKS: '0', ...more },
      },
    );
    if (status === 0) return stdout;
    const lines = stderr.trim().split('\n');
    const said = lines.find((line) => /^(?:fatal|error):/.test(line)) ?? lines[0];
    throw new Unavailable(`git ${args[0]}: ${said?.replace(/\/\/[^/\s]*@/g, '//') || `status ${status}`}`);
  }
}

/** This variable is how `git -c` talks to its children. Unlike `-c`, it shows in no command line. */
function loginVariables({ server, token }: Login): Record<string, string> {
  const key = `http.${server.replace(/\/*$/, '/').replaceAll("'", '%27')}.extraheader`;
  const basic = Buffer.from(`x-access-token:${token}`).toString('base64');
  // The empty value drops a stored header that has expired.
  const ours = `'${key}=' '${key}=AUTHORIZATION: basic ${basic}'`;
  return { GIT_CONFIG_PARAMETERS: [process.env.GIT_CONFIG_PARAMETERS, ours].filter(Boolean).join(' ') };
}
