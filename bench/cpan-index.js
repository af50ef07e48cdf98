// What --cpan-index adds to a static check, in time and in memory. MIRROR is a folder with modules/02packages.details.txt.gz.
import { spawnSync } from 'node:child_process';
import { audit, compare, seconds, usage } from './measure.js';

const [checkout, mirror, rounds = 9] = process.argv.slice(2);
if (!mirror) usage('bench/cpan-index.js CHECKOUT MIRROR [ROUNDS]');

const without = audit('check', checkout, '--static');
const withIndex = [...without, '--cpan-index', '--mirror', mirror];
compare({ 'with the index': () => seconds(withIndex), 'without it': () => seconds(without) }, Number(rounds));

const report = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
const [node, ...args] = withIndex;
const { stderr } = spawnSync(node, ['--import', report, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 });
console.log(`peak memory with the index: ${Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024)} MB`);
