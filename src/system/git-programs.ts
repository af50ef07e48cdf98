/** Git's settings can name programs, and a branch can supply the file that such a setting names. */
import { homedir, devNull } from 'node:os';
import { isAbsolute } from 'node:path';
import { leadsInto } from './checkout';

/** What reading and fetching can do without. Old versions of git take `core.fsmonitor=false` for a program. */
export const NO_PROGRAMS = [
  `core.hooksPath=${devNull}`,
  'core.fsmonitor=',
  'core.alternateRefsCommand=exit',
  'gc.auto=0',
  'maintenance.auto=false',
  'protocol.ext.allow=never',
];

/** What a fetch may need, and so cannot be turned off. */
export const PROGRAM_SETTINGS = String.raw`^(core\.(sshcommand|askpass|gitproxy)|credential\..*helper|remote\..*\.uploadpack|hook\..*\.command)$`;
const PROGRAM_VARIABLES = ['GIT_SSH', 'GIT_SSH_COMMAND', 'GIT_ASKPASS', 'SSH_ASKPASS', 'GIT_PROXY_COMMAND'];

/** The name of one that leads into the checkout. `listing` is the output of `git config -z`. */
export function settingThatRunsCheckout(listing: string, checkout: readonly string[]): string | undefined {
  const settings = [
    ...listing.split('\0').map((entry) => entry.split('\n')),
    ...PROGRAM_VARIABLES.map((name) => [name, process.env[name] ?? '']),
  ];
  // No branch decides what lies in .git.
  const isOfCheckout = (path: string) =>
    isAbsolute(path) && !/\/\.git\//.test(path) && leadsInto(checkout, path);
  return settings.find(([, ...lines]) => pathsIn(lines.join(' ')).some(isOfCheckout))?.[0];
}

/** Whatever a shell might take for a path, and the whole, which some settings do not split. */
function pathsIn(command: string): string[] {
  const expanded = command
    .replace(/(?<![^\s!=])~(?=\/)/g, homedir())
    .replace(/\$\{?(\w+)\}?/g, (_, name: string) => process.env[name] ?? '');
  const quoted = [...expanded.matchAll(/(["'])(.*?)\1/g)].map(([, , text = '']) => text);
  return [expanded, ...quoted, ...expanded.replace(/["']/g, '').split(/[\s!=;&|()<>`]+/)];
}
