export function jsonReport(data: unknown): string {
  // A workflow's log obeys `##[…]` anywhere in a line.
  return `${JSON.stringify(data, null, 2).replaceAll('##[', '#\\u0023[')}\n`;
}
