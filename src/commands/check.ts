import { audit } from '../audit';
import type { Report } from '../model/report';
import { jsonReport } from '../report/json';
import { markdownReport } from '../report/markdown';
import { textReport } from '../report/text';
import { parseChoice } from '../settings/options';
import { resolveSettings } from '../settings/resolve';
import { prefixInRepository } from '../system/checkout';
import type { Invocation } from './command';
import { outputStyle, progressLine, showFailures } from './terminal';

const REPORTERS = {
  text: (report: Report) => textReport(report, outputStyle()),
  json: jsonReport,
  markdown: (report: Report) => markdownReport(report),
  sarif: async (report: Report, root: string) =>
    (await import('../report/sarif')).sarifReport(report, prefixInRepository(root)),
};

export function reporterFor(format = 'text'): (report: Report, root: string) => string | Promise<string> {
  return REPORTERS[parseChoice(format, ['text', 'json', 'markdown', 'sarif'] as const, '--format')];
}

export async function check({ positionals: [folder = '.'], options, flags }: Invocation): Promise<number> {
  const print = reporterFor(flags.format);
  const settings = await resolveSettings(folder, options, flags.config);
  const { report, failures } = await audit(settings, progressLine());
  showFailures(failures);
  process.stdout.write(await print(report, settings.root));
  return report.verdict === 'fail' ? 1 : 0;
}
