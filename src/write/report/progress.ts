import { INSTALLING, type Progress } from '../../model/progress';
import { truncate } from '../../model/wording';
import { plain } from './phrases';

const QUIET_MS = 10_000;

/** On a terminal, one line that is redrawn. In a log, a line now and then. */
export function progressTo(write: (text: string) => void, terminalWidth: number | null = null): Progress {
  let lastShown = Date.now();
  let isInstalling = false;
  return (done, total, subject, activity = 'Running tests') => {
    const text = `${activity}: ${done > 0 ? `${done}/${total} ` : ''}${plain(subject)}`;
    if (terminalWidth) write(`\r\u001b[K${done < total ? truncate(text, terminalWidth - 1) : ''}`);
    else if (Date.now() - lastShown >= QUIET_MS || (activity === INSTALLING && !isInstalling)) {
      isInstalling ||= activity === INSTALLING;
      lastShown = Date.now();
      write(`${text}\n`);
    }
  };
}
