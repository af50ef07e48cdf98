/** SARIF 2.1.0, with what GitHub's code scanning asks for beyond the schema. */
import { createHash } from 'node:crypto';
import { version } from '../../../package.json';
import { RULE_NAMES, RULES, type Finding, type RuleName } from '../../model/finding';
import type { Place } from '../../model/place';
import type { Report } from '../../model/report';
import { byHarm } from './outline';
import { detailsOf } from './phrases';

const HELP: Record<RuleName, string> = {
  undeclared: 'Declare the module for the phase that needs it, or guard the load.',
  'wrong-phase': 'Move the declaration to the phase that needs the module.',
  'not-optional': 'Require the module, or make the code work without it.',
  'version-too-low': 'Raise the declared version, or stop using what is too new.',
  'perl-too-low': 'Raise the declared minimum perl, or write the code in the older way.',
  'removed-api': 'Change the code, or declare the versions that have it.',
  'dot-in-inc': "Add `use lib '.';`, or start the path with `./`.",
  uninstallable: 'Declare what CPAN can supply, and release every file that is loaded.',
  'snapshot-drift': 'Run carton install, and commit the snapshot.',
  'not-installed': 'Install the prerequisites, for this perl, before the audit.',
  'incomplete-trace': 'Make the build and the tests pass, so that all they load is seen.',
  unused: 'Remove the declaration, or ignore it with a reason.',
  'never-loaded': 'Add a use statement to the file that calls the package.',
  'stale-ignore': 'Remove the ignore.',
  'optional-undeclared': 'List the module as recommended or suggested.',
  sibling: 'Declare the module itself, in case it moves to another distribution.',
  'test-only': 'Move the declaration to the test phase.',
  'unused-import': 'Remove the use statement.',
};

/** `prefix` is the distribution's folder within the repository, with a trailing slash. */
export function sarifReport(report: Report, prefix = ''): string {
  const location = ({ file, line }: Place) => ({
    physicalLocation: {
      artifactLocation: { uri: (prefix + file).split('/').map(encodeURIComponent).join('/') },
      region: { startLine: line },
    },
  });
  const resultOf = (finding: Finding) => {
    const { rule, module, phase, manifest } = finding;
    const places: Place[] = [...finding.evidence.slice(0, 10), ...(manifest ? [manifest] : [])];
    const [first = { file: report.distribution.manifests[0] ?? '.', line: 1 }, ...rest] = places;
    const text = detailsOf(finding).join(' ');
    const identity = createHash('sha256')
      .update([prefix, rule, module, phase, manifest?.file].join('\n'))
      .digest('hex');
    return {
      ruleId: rule,
      ruleIndex: RULE_NAMES.indexOf(rule),
      level: finding.severity,
      // Brackets would make a link, and braces a placeholder.
      message: { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') },
      properties: { impact: finding.impact, breaksBelow: finding.breaksBelow, doubts: finding.doubts },
      locations: [location(first)],
      relatedLocations: rest.map((place, id) => ({ id, ...location(place) })),
      // Code scanning looks at the second name alone.
      partialFingerprints: {
        'prereqAudit/v1': identity,
        primaryLocationLineHash: `${identity.slice(0, 16)}:1`,
      },
      ...(finding.new === null ? {} : { baselineState: finding.new ? 'new' : 'unchanged' }),
    };
  };
  const rules = RULE_NAMES.map((id) => ({
    id,
    shortDescription: { text: RULES[id] },
    fullDescription: { text: `${RULES[id]} ${HELP[id]}` },
    help: { text: HELP[id] },
  }));
  const run = {
    tool: { driver: { name: 'prereq-audit', version, rules } },
    results: byHarm(report.findings).map(resultOf),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`;
}
