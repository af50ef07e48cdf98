/** Reads a report that an unprivileged job saved. A fork wrote it, so nothing in it is trusted. */
import * as v from 'valibot';
import { AuditError } from '../model/audit-error';
import { IMPACTS, RULE_NAMES, SEVERITIES } from '../model/finding';
import { LIMITS, mebibytes } from '../model/limits';
import { isModuleName } from '../model/module-name';
import { PHASES } from '../model/phase';
import { FAIL_ON, REPORT_SCHEMA, type Report } from '../model/report';
import { canRead, count, ROOM_TRIAL } from '../model/stored';
import { readIfThere } from '../system/files';
import type { Origin } from './origin';

const text = v.string();
const maybeText = v.nullable(text);
const digest = v.pipe(text, v.regex(/^[0-9a-f]{0,64}$/));
const phase = v.picklist(PHASES);
const path = v.pipe(
  text,
  v.maxLength(1000),
  v.check((value) => !value.startsWith('/') && !value.split('/').includes('..')),
);
const place = { file: path, line: count };
const evidence = v.array(v.object({ ...place, seen: v.picklist(['trace', 'scan']) }));

const SAVED_REPORT = v.object({
  schema: v.pipe(
    text,
    v.check((value) => canRead(value, REPORT_SCHEMA)),
  ),
  verdict: v.picklist(['pass', 'fail']),
  gate: v.object({
    failOn: v.picklist(FAIL_ON),
    onlyNew: v.boolean(),
    oldestPerl: v.optional(maybeText, null),
  }),
  distribution: v.object({ name: text, manifests: v.array(path), computed: v.optional(v.array(path), []) }),
  files: v.optional(v.object({ judged: count, others: v.array(v.object({ file: path, reason: text })) }), {
    judged: 0,
    others: [],
  }),
  perl: v.object({ version: text, os: text }),
  installFolder: v.optional(maybeText, null),
  tests: v.nullable(v.object({ total: count, passed: count, skipped: count, failed: count })),
  selection: v.optional(v.nullable(v.object({ ran: count, of: count, reason: text })), null),
  cleanRoom: ROOM_TRIAL,
  floors: v.optional(
    v.nullable(
      v.array(
        v.object({
          module: text,
          floor: text,
          outcome: v.picklist(['holds', 'too-low', 'not-tried']),
          tried: maybeText,
          reason: maybeText,
          failures: v.array(
            v.object({ phase: v.picklist(['runtime', 'test']), release: text, test: text, required: text }),
          ),
        }),
      ),
    ),
    null,
  ),
  failedTests: v.optional(v.array(v.object({ name: text, reason: text })), []),
  failure: v.optional(maybeText, null),
  counts: v.object({ error: count, warning: count, note: count }),
  findings: v.array(
    v.object({
      rule: v.picklist(RULE_NAMES),
      severity: v.picklist(SEVERITIES),
      impact: v.optional(v.nullable(v.picklist(IMPACTS)), null),
      breaksBelow: v.optional(maybeText, null),
      doubts: v.optional(v.array(text), []),
      source: v.optional(maybeText, null),
      module: maybeText,
      phase: v.nullable(phase),
      required: maybeText,
      declared: maybeText,
      installed: maybeText,
      new: v.nullable(v.boolean()),
      message: text,
      evidence,
      manifest: v.nullable(v.object(place)),
      mend: v.nullable(
        v.object({
          action: v.picklist(['add', 'raise', 'remove']),
          module: text,
          phase,
          version: text,
          from: v.nullable(
            v.object({
              phase,
              relationship: v.picklist(['requires', 'recommends', 'suggests', 'conflicts']),
            }),
          ),
        }),
      ),
      paste: maybeText,
      alternative: v.optional(maybeText, null),
    }),
  ),
  notices: v.array(text),
  base: v.nullable(
    v.object({
      commit: text,
      changes: v.array(
        v.object({
          module: text,
          phase,
          file: path,
          from: maybeText,
          to: maybeText,
          required: v.optional(maybeText, null),
          distribution: v.optional(maybeText, null),
          brings: v.optional(v.nullable(count), null),
        }),
      ),
    }),
  ),
  missing: v.optional(v.array(v.pipe(text, v.check(isModuleName))), []),
  patch: maybeText,
  newerPerl: v.optional(v.nullable(v.object({ version: text, file: path, paste: maybeText })), null),
  // A report that the command line wrote has none.
  origin: v.optional(
    v.object({
      key: v.pipe(text, v.regex(/^[0-9a-f]{16}$/)),
      label: text,
      prefix: path,
      commit: v.optional(digest),
      call: v.optional(
        v.object({ run: digest, attempt: digest, runner: digest, inputs: digest, perl: digest }),
      ),
    }),
    { key: '0'.repeat(16), label: '', prefix: '' },
  ),
});

export function readSavedReport(file: string): { report: Report; origin: Origin } {
  const refuse = (cause: string) =>
    new AuditError(
      `${file} ${cause}.`,
      'Give post-report the file that the report-file output of the audit job names.',
    );
  const content = readIfThere(file, LIMITS.reportFileBytes);
  if (content === null)
    throw refuse(`cannot be read, or is larger than ${mebibytes(LIMITS.reportFileBytes)}`);
  let data: unknown;
  try {
    data = JSON.parse(content);
  } catch {
    throw refuse('is not JSON');
  }
  const result = v.safeParse(SAVED_REPORT, data, { abortEarly: true });
  if (!result.success)
    throw refuse(
      `is not a report of prereq-audit: it is wrong at ${v.getDotPath(result.issues[0]) ?? 'its top'}`,
    );
  const { origin, ...report } = result.output;
  return { report: { ...report, needs: [] }, origin };
}
