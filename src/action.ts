import * as core from '@actions/core';
import { auditJob } from './github/audit-job';
import { readEvent } from './github/event';
import { reportFailure } from './github/failure';
import { readInputs } from './github/inputs';
import { postJob } from './github/post-job';
import { traceJob } from './github/trace-job';
import { AuditError, explain } from './model/audit-error';
import { plain } from './report/phrases';
import { resolveSettings } from './settings/resolve';
import { start } from './system/start';

async function main(): Promise<number> {
  const inputs = readInputs();
  const event = readEvent();
  if (inputs.postReport) return postJob(inputs.postReport, event, inputs);
  if (event.isPrivilegedForFork && !inputs.options.static) {
    throw new AuditError(
      `Refusing to run a fork's code under ${event.name}: this job has a write token and secrets, which that code could take.`,
      'Audit on pull_request, and post the comment from a second job with post-report; or set static: true, which runs nothing.',
    );
  }
  try {
    const settings = await resolveSettings(inputs.folder, inputs.options, inputs.config);
    return await (inputs.traceFile
      ? traceJob(settings, inputs.traceFile, inputs)
      : auditJob(settings, event, inputs));
  } catch (error) {
    if (!inputs.traceFile) await reportFailure(explain(error), event, inputs);
    throw error;
  }
}

start(main, (error) => {
  core.error(explain(error).split('\n').map(plain).join('\n'), { title: 'prereq-audit could not audit' });
  return 2;
});
