/** A command of Module::Install whose plug-in nothing supplies. Perl then reports only a syntax error. */
import { fault, type Fault } from '../../model/fault';
import { moduleFile } from '../../model/module-name';
import { mayProbe } from '../../model/source';
import type { Declared } from '../coverage/declared';

/** The well-known plug-ins that are released apart from Module::Install, with their commands. */
const COMMANDS: Record<string, string[]> = {
  AuthorRequires: ['author_requires'],
  AuthorTests: ['author_tests', 'recursive_author_tests'],
  AutoLicense: ['auto_license'],
  AutoManifest: ['auto_manifest'],
  Catalyst: ['catalyst', 'catalyst_ignore'],
  CheckConflicts: ['check_conflicts'],
  CheckLib: ['checklibs', 'assertlibs'],
  CPANfile: ['cpanfile'],
  DOAPChangeSets: ['write_doap_changes'],
  ExtraTests: ['extra_tests'],
  GithubMeta: ['githubmeta'],
  ManifestSkip: ['manifest_skip'],
  ReadmeFromPod: ['readme_from'],
  ReadmeMarkdownFromPod: ['readme_markdown_from'],
  ReadmePodFromPod: ['readme_pod_from'],
  Repository: ['auto_set_repository'],
  RTx: ['RTx'],
  TestBase: ['use_test_base'],
  TestTarget: ['test_target', 'default_test_target'],
  XSUtil: ['use_xshelper', 'use_ppport', 'cc_warnings', 'cc_src_paths', 'cc_define'],
};

export function absentPlugins({ manifest, facts, declarationsOf, placeOf }: Declared): Fault[] {
  const { tree, installed, settings } = facts;
  const scan = manifest.configures ? facts.scan(manifest.configures) : null;
  if (!scan?.mentions.some(({ module }) => module.endsWith('Module::Install'))) return [];
  return Object.entries(COMMANDS).flatMap(([name, commands]) => {
    const module = `Module::Install::${name}`;
    const command = commands.find((each) => scan.usage.functions.has(each) && !scan.usage.defined.has(each));
    const isSupplied = () =>
      tree.has(`inc/${moduleFile(module)}`) || installed.find(module) || declarationsOf(module).length > 0;
    const call =
      command &&
      !isSupplied() &&
      scan.callsOf('function', command).find(({ context }) => !mayProbe(context) && !context.conditional);
    if (!call) return [];
    return fault({
      rule: 'undeclared',
      // Where nothing runs, nothing has to be installed.
      impact: settings.static ? 'upkeep' : 'breaks',
      doubts: ['A release bundles it, so only a checkout needs it.'],
      module,
      phase: 'configure',
      message: `${scan.file} calls \`${command}\` of ${module}, which is not bundled in inc/, declared or installed.`,
      evidence: [{ file: scan.file, line: call.line, seen: 'scan' }],
      manifest: placeOf(),
      mend: { action: 'add', module, phase: 'configure', version: '0', from: null },
    });
  });
}
