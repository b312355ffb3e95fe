// The few figures that say most, in minutes. Usage: node bench/summary.js [--only TEXT] [--runs N]
import {parseArgs} from 'node:util';
import {bundlePeers} from './bundle-peers.js';
import {coldStarts} from './cold-start.js';
import {inPage, site} from './pages.js';
import {format, heading, median, print, spread} from './report.js';

const {values: options} = parseArgs({
  options: {only: {type: 'string', default: ''}, runs: {type: 'string', default: '3'}},
});
const RUNS = Number(options.runs);
const OFFICIAL = ['web-core-0.15', 'lit-0.12'];
const TEXTS = ['stream', 200];
const RENDERING = [
  ['create', 100],
  ['create', 1000],
  ['change', 1000],
  ['replace', 1000],
  ['append', 500],
  TEXTS,
];

/** Takes turns, so that a slow moment hits all alike. A peer that takes twice as long as another runs once. */
async function race(peers, measure) {
  const times = new Map(['ours', ...peers].map((renderer) => [renderer, []]));
  const best = () => Math.min(...peers.map((peer) => median(times.get(peer))));
  for (let round = 0; round < RUNS; round++)
    for (const [renderer, runs] of times)
      if (!round || renderer === 'ours' || median(runs) < 2 * best())
        runs.push(...[await measure(renderer)].flat());
  const peer = peers.find((each) => median(times.get(each)) === best());
  const [ours, theirs] = [times.get('ours'), times.get(peer)];
  return {peer, ours, theirs, lead: best() / median(ours)};
}

/** The CPU time of the page's main thread, for three replies after one that has loaded all code. */
const streaming = (renderer) =>
  inPage(renderer, false, async (page, run) => {
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', {timeDomain: 'threadTicks'});
    const used = async () => {
      const {metrics} = await session.send('Performance.getMetrics');
      return metrics.find(({name}) => name === 'TaskDuration').value * 1000;
    };
    const times = [];
    while (times.length < 4) {
      await run('dashboardStream');
      const before = await used();
      await page.evaluate('streamReply()');
      times.push((await used()) - before);
      if (!(await page.evaluate('hasDashboard()'))) throw new Error(`${renderer}: no dashboard.`);
    }
    return times.slice(1);
  });

const fresh =
  (...workload) =>
  (renderer) =>
    inPage(renderer, false, async (_, run) => (await run(...workload)).total);

const cold = (content) => async (renderer) =>
  (await coldStarts(site.browser, renderer, 1, content))[0].total;

const rendered = new Map();

async function rendering(workload) {
  if (!rendered.has(workload))
    rendered.set(workload, await race(OFFICIAL, fresh(...workload, {stopsAtText: true})));
  return rendered.get(workload);
}

async function meanOfRendering() {
  let product = 1;
  for (const workload of RENDERING) product *= (await rendering(workload)).lead;
  return {peer: 'the faster official one', lead: product ** (1 / RENDERING.length)};
}

const LEADS = [
  ['Streaming a dashboard, main thread', () => race(['openui'], streaming)],
  ['A keystroke over 10,000 rows', () => race(['openui'], fresh('dashboardKey', 10_000))],
  ['Cold start to a dashboard', () => race(['openui'], cold('dashboard'))],
  ['Cold start to a form', () => race(OFFICIAL, cold('form'))],
  ['200 streamed Texts', () => rendering(TEXTS)],
  ['The mean of six rendering workloads', meanOfRendering],
];

const GROWTH = [
  ['Growth of cards, one a message', 'cards', 300],
  ['Growth of appended rows with a nested template', 'nestedRows', 100],
  ['Growth of canvas updates', 'canvas', 100],
];

const wanted = (rows) => rows.filter(([label]) => new RegExp(options.only, 'i').test(label));

if (wanted(LEADS).length) {
  await bundlePeers([...OFFICIAL, 'openui']);
  heading('ms: median (range)', 'ours', 'peer', 'theirs', 'lead');
}
for (const [label, measure] of wanted(LEADS)) {
  const {peer, ours, theirs, lead} = await measure();
  print(label, ours ? spread(ours) : '', peer, theirs ? spread(theirs) : '', `${format(lead)}×`);
}

if (wanted(GROWTH).length) heading('ours, ms', 'items', 'small', 'large', 'growth');
for (const [label, workload, size] of wanted(GROWTH)) {
  const [small, large] = [[], []];
  await inPage('ours', false, async (_, run) => {
    await run(workload, size);
    while (large.length < RUNS) {
      small.push((await run(workload, size)).total);
      large.push((await run(workload, size * 10)).total);
    }
  });
  const growth = `${format(median(large) / median(small))}×`;
  print(label, `${format(size)} → ${format(size * 10)}`, spread(small), spread(large), growth);
}
await site.close();
