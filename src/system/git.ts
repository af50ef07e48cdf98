/** The one gateway to git. It keeps to what git 2.18 has, the oldest that actions/checkout accepts. */
import { join, parse, resolve } from 'node:path';
import { once } from '../model/collections';
import { orReason, Unavailable } from '../model/history';
import { capture, findProgram, type Captured } from './capture';
import { checkoutFolders, repositoryRoot } from './checkout';
import { environmentWithout } from './environment';
import { NO_PROGRAMS, PROGRAM_SETTINGS, settingThatRunsCheckout } from './git-programs';

/** A token, and the only server that may see it. */
export interface Login {
  server: string;
  token: string;
}

interface Extras {
  env?: Record<string, string>;
  input?: string;
}

const SETTINGS = ['protocol.version=2', 'http.lowSpeedLimit=1', 'http.lowSpeedTime=30', ...NO_PROGRAMS];

export class Git {
  private readonly top: string | null;
  private readonly untrusted: string[];
  private readonly unsafeSetting = once(async () => {
    const { stdout } = await this.start(['config', '-z', '--get-regexp', PROGRAM_SETTINGS]);
    return settingThatRunsCheckout(stdout.toString(), this.untrusted);
  });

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

  /** Absolute paths of the files, links and submodules in the index. */
  async tracked(): Promise<string[]> {
    const paths = await this.run(['ls-files', '-z', '--cached']);
    return paths.split('\0').flatMap((path) => (path ? resolve(this.top ?? '', path) : []));
  }

  /** Absolute paths of the untracked files and folders that `.gitignore` names. Git looks at the checkout for this. */
  async ignored(): Promise<string[]> {
    const top = this.top ?? '';
    const args = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'];
    const paths = await this.line(['-C', top, `--work-tree=${top}`, ...args]);
    return paths?.split('\0').flatMap((path) => (path ? resolve(top, path) : [])) ?? [];
  }

  /** With the checkout's own credentials first: a server refuses a request that has two. */
  async fetch(refs: readonly string[], switches: readonly string[]): Promise<void> {
    const odd = refs.find((ref) => /^[-+]|[:*\s]/.test(ref));
    if (odd !== undefined) throw new Unavailable(`"${odd}" is no branch, tag or commit`);
    const unsafe = await this.unsafeSetting();
    if (unsafe) throw new Unavailable(`to fetch would run a file of the checkout, which ${unsafe} names`);
    const remote = await this.origin();
    const args = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', ...switches, remote, ...refs];
    const refusal = await orReason(this.run(args));
    if (!(refusal instanceof Unavailable)) return;
    if (!this.login) throw refusal;
    await this.bytes(args, { env: loginVariables(this.login) });
  }

  /** A short answer, or null. */
  async line(args: string[]): Promise<string | null> {
    const answer = await orReason(this.run(args));
    return answer instanceof Unavailable ? null : answer.trim();
  }

  async run(args: string[]): Promise<string> {
    return (await this.bytes(args)).toString();
  }

  async bytes(args: string[], { env, input }: Extras = {}): Promise<Buffer> {
    // A partial clone fetches what it lacks unasked, whatever the command.
    const offline: Extras['env'] = (await this.unsafeSetting()) ? { GIT_ALLOW_PROTOCOL: 'none' } : {};
    const { status, stdout, stderr } = await this.start(args, { env: { ...env, ...offline }, input });
    if (status === 0) return stdout;
    const lines = stderr.trim().split('\n');
    const said = lines.find((line) => /^(?:fatal|error):/.test(line)) ?? lines[0];
    throw new Unavailable(`git ${args[0]}: ${said?.replace(/\/\/[^/\s]*@/g, '//') || `status ${status}`}`);
  }

  /** A relative path counts from the checkout, where git does not run. */
  private async origin(): Promise<string> {
    const url = await this.line(['config', 'remote.origin.url']);
    return url?.startsWith('.') ? resolve(this.top ?? '', url) : 'origin';
  }

  private async start(args: string[], { env, input }: Extras = {}): Promise<Captured> {
    const { top, untrusted } = this;
    if (!top) throw new Unavailable(`${this.folder} is in no git repository`);
    const program = findProgram('git', untrusted);
    if (!program) throw new Unavailable('git is not installed');
    // Git never sees the checkout's files, so no relative path in a setting leads to one of them.
    const outside = parse(top).root;
    // Named outright, the repository may belong to another user, as it does in a container, whatever git's
    // version. Nor can a committed folder that looks like a repository take its place.
    const place = [`--git-dir=${join(top, '.git')}`, `--work-tree=${outside}`];
    const inherited = Object.entries(environmentWithout(untrusted))
      .filter(([name]) => !/^GIT_(?:TRACE|CURL_VERBOSE)/.test(name))
      // Git gives its hooks a relative one.
      .map(([name, value]) => [name, name === 'GIT_INDEX_FILE' ? resolve(top, value) : value] as const);
    return capture(program, [...place, ...SETTINGS.flatMap((setting) => ['-c', setting]), ...args], {
      cwd: outside,
      env: { ...Object.fromEntries(inherited), GIT_TERMINAL_PROMPT: '0', GIT_OPTIONAL_LOCKS: '0', ...env },
      input,
    });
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
