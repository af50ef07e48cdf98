// `--floors all` with a warm cache against a plain check. This runs the code of the distribution and of the mirror.
import { audit, compare, seconds, usage } from './measure.js';

const [folder, mirror, rounds = 3] = process.argv.slice(2);
if (!mirror) usage('bench/floors.js DISTRIBUTION MIRROR-FOLDER [ROUNDS]');

const withFloors = () => seconds(audit('check', folder, '--floors', 'all', '--mirror', mirror));
withFloors();
compare({ 'check --floors all': withFloors, check: () => seconds(audit('check', folder)) }, Number(rounds));
