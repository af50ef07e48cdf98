import { audit } from '../audit';
import type { Report } from '../model/report';
import { jsonReport } from '../write/report/json';
import { markdownReport } from '../write/report/markdown';
import { textReport } from '../write/report/text';
import { parseChoice } from '../settings/options';
import { resolveSettings } from '../settings/resolve';
import { prefixInRepository } from '../system/checkout';
import type { Invocation } from './command';
import { outputStyle, progressLine, showFailures } from './terminal';

const checkoutAt = (root: string) => ({ root, prefix: prefixInRepository(root) });

export function reporterFor({
  format = 'text',
  verbose: flag,
}: Invocation['flags']): (report: Report, root: string) => string | Promise<string> {
  const verbose = flag !== undefined;
  const reporters = {
    text: (report: Report) => textReport(report, { ...outputStyle(), verbose }),
    json: jsonReport,
    markdown: (report: Report) => markdownReport(report, { verbose }),
    sarif: async (report: Report, root: string) =>
      (await import('../write/report/sarif')).sarifReport(report, checkoutAt(root)),
    gitlab: async (report: Report, root: string) =>
      (await import('../write/report/gitlab')).gitlabReport(report, checkoutAt(root)),
  };
  return reporters[parseChoice(format, ['text', 'json', 'markdown', 'sarif', 'gitlab'] as const, '--format')];
}

export async function check({ positionals: [folder = '.'], options, flags }: Invocation): Promise<number> {
  const print = reporterFor(flags);
  const settings = await resolveSettings(folder, options, flags.config);
  const { report, failures } = await audit(
    { ...settings, onlyTracked: flags.tracked !== undefined },
    progressLine(),
  );
  showFailures(failures);
  process.stdout.write(await print(report, settings.root));
  return report.verdict === 'fail' ? 1 : 0;
}
