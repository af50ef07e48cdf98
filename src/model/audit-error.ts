/** The audit cannot be made. Both doors print the message, with no stack, and exit 2. */
export class AuditError extends Error {
  constructor(cause: string, remedy: string) {
    super(`${cause}\n${remedy}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What a person reads when a run ends in an exception. */
export function explain(error: unknown): string {
  if (error instanceof AuditError) return error.message;
  const isSystemFault = error instanceof Error && 'syscall' in error;
  return isSystemFault
    ? `${error.message}\nCheck that the path exists, that you may use it, and that the disk has room.`
    : `Internal fault: ${messageOf(error)}\nPlease report it, with the repository and the command.`;
}
