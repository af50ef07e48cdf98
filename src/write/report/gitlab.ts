/** GitLab's Code Quality report. */
import type { Severity } from '../../model/finding';
import type { Report } from '../../model/report';
import { alertsOf, type Checkout } from './alerts';
import { jsonReport } from './json';

const SEVERITY: Record<Severity, string> = { error: 'major', warning: 'minor', note: 'info' };

export function gitlabReport(report: Report, checkout: Checkout): string {
  return jsonReport(
    alertsOf(report, checkout).map(({ finding, text, place, identity }) => ({
      description: text,
      check_name: finding.rule,
      fingerprint: identity,
      severity: SEVERITY[finding.severity],
      location: { path: place.file, lines: { begin: place.line } },
    })),
  );
}
