import * as core from '@actions/core';
import { auditJob } from './github/audit-job';
import { isFromFork, readEvent } from './github/event';
import { reportFailure } from './github/failure';
import { readDelivery, readInputs } from './github/inputs';
import { postJob } from './github/post-job';
import { traceJob } from './github/trace-job';
import { AuditError, explain } from './model/audit-error';
import { plain } from './write/report/phrases';
import { start } from './system/start';

async function main(): Promise<number> {
  const [event, delivery] = [readEvent(), readDelivery()];
  try {
    const inputs = readInputs(delivery);
    if (inputs.postReport) return await postJob(inputs.postReport, event, inputs);
    if (event.isPrivileged && isFromFork(event) && !inputs.options.static) {
      throw new AuditError(
        `Refusing to run a fork's code under ${event.name}: this job has a write token and secrets, which that code could take.`,
        'Audit on pull_request, and post the comment from a second job with post-report; or set static: true, which runs nothing.',
      );
    }
    return await (inputs.traceFile ? traceJob(inputs.traceFile, event, inputs) : auditJob(event, inputs));
  } catch (error) {
    if (!delivery.traceFile && !delivery.postReport) await reportFailure(explain(error), event, delivery);
    throw error;
  }
}

start(main, (error) => {
  core.error(explain(error).split('\n').map(plain).join('\n'), { title: 'prereq-audit could not audit' });
  return 2;
});
