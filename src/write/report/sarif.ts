/** SARIF 2.1.0, with what GitHub's code scanning asks for beyond the schema. */
import { RULE_NAMES, RULES, type RuleName } from '../../model/finding';
import type { Place } from '../../model/place';
import type { Report } from '../../model/report';
import { PRODUCT_VERSION } from '../../system/product';
import { alertsOf, type Alert, type Checkout } from './alerts';

/** Code scanning refuses a file with more. */
const MOST_RESULTS = 25_000;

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

export function sarifReport(report: Report, checkout: Checkout): string {
  const location = ({ file, line }: Place) => ({
    physicalLocation: {
      artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/') },
      region: { startLine: line },
    },
  });
  const resultOf = ({ finding, text, place, related, identity }: Alert) => ({
    ruleId: finding.rule,
    ruleIndex: RULE_NAMES.indexOf(finding.rule),
    level: finding.severity,
    // Brackets would make a link, a backslash would undo their escape, and braces would make a placeholder.
    message: { text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') },
    properties: { impact: finding.impact, breaksBelow: finding.breaksBelow, doubts: finding.doubts },
    locations: [location(place)],
    relatedLocations: related.map((each, id) => ({ id, ...location(each) })),
    // upload-sarif adds the fingerprint that code scanning reads, and warns of any that it did not make.
    partialFingerprints: { 'prereqAudit/v1': identity },
    ...(finding.new === null ? {} : { baselineState: finding.new ? 'new' : 'unchanged' }),
  });
  const leftOut = report.findings.length - MOST_RESULTS;
  const cutOff = {
    level: 'warning',
    message: { text: `The ${leftOut} least severe findings were left out.` },
  };
  const rules = RULE_NAMES.map((id) => ({
    id,
    shortDescription: { text: RULES[id] },
    fullDescription: { text: `${RULES[id]} ${HELP[id]}` },
    help: { text: HELP[id] },
  }));
  const run = {
    tool: { driver: { name: 'prereq-audit', version: PRODUCT_VERSION, rules } },
    results: alertsOf(report, checkout).slice(0, MOST_RESULTS).map(resultOf),
    ...(leftOut > 0 && {
      invocations: [{ executionSuccessful: true, toolExecutionNotifications: [cutOff] }],
    }),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`;
}
