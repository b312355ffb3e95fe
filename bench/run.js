// Usage: npm run bench -- [--only TEXT] [--ours] [--runs N]
import {parseArgs} from 'node:util';
import {examples} from '../test/support/examples.js';
import {bundlePeers} from './bundle-peers.js';
import {coldStarts} from './cold-start.js';
import {FLOOR, inPage, site} from './pages.js';
import {factor, format, heading, median, print, spread} from './report.js';
import {countTokens} from './tokens.js';

const {values: options} = parseArgs({
  options: {
    only: {type: 'string', default: ''},
    ours: {type: 'boolean'},
    runs: {type: 'string', default: '5'},
  },
});
const PEERS = options.ours ? [] : ['web-core-0.15', 'lit-0.12'];
const RENDERERS = ['ours', ...PEERS, FLOOR];

/** Also timed in a fresh page for each run, where no code has run before. */
const FRESH = /^(create 1(00|,000) |change|replace|append|stream)/;

const COMPARED = [
  ['create 100 rows', 'create', 100],
  ['create 1,000 rows', 'create', 1000],
  ['create 10,000 rows', 'create', 10_000],
  ['change one field of 1,000 rows', 'change', 1000],
  ['replace the data of 1,000 rows', 'replace', 1000],
  ['append a row to 500', 'append', 500],
  ['stream 200 markdown Texts', 'stream', 200],
  ['one keystroke in 200 checked fields', 'keystroke', 200],
  ['cold load of a product card', 'cold'],
  ['delete a surface of 1,000 rows', 'remove', 1000],
  ['500 small surfaces', 'chat', 500],
];

/** Ours alone: a figure at a small and a large size. */
const SCALING = [
  ['Column, until complete', 'create', (run) => run.total, 100, 1000],
  ['Column, until complete', 'create', (run) => run.total, 1000, 10_000],
  ['Column, first screen', 'create', (run) => run.firstScreen, 100, 10_000],
  [
    'Column, longest task (50 is the least that shows)',
    'blocking',
    (run) => run.total,
    1000,
    10_000,
  ],
  ['List, first screen after `push` returns', 'list', (run) => run.total - run.call, 1000, 100_000],
  ['List, `push` itself (checks and copies the data)', 'list', (run) => run.call, 1000, 100_000],
  ['List, a frame of scrolling (95th percentile)', 'scroll', (run) => run.total, 1000, 100_000],
  ['Chat prose, characters', 'chatProse', (run) => run.total, 1200, 12_000],
  ['Chat prose in one paragraph, characters', 'chatParagraph', (run) => run.total, 1200, 12_000],
  ['Prose in a bound Text, characters', 'boundProse', (run) => run.total, 1200, 12_000],
  ['ChoicePicker, options', 'picker', (run) => run.total, 10, 5000],
  ['Twenty keys beside a locked List, rows', 'lockedList', (run) => run.total, 500, 5000],
  ['A refused write to a locked List, rows', 'lockedRow', (run) => run.total, 5000, 50_000],
  ['A chat, turns', 'turns', (run) => run.total, 25, 250],
  ['Cards that the root has listed, one a message', 'cards', (run) => run.total, 300, 3000],
  ['Cards, each with the whole list again', 'relistedCards', (run) => run.total, 300, 3000],
  ['Appended rows with a nested template', 'nestedRows', (run) => run.total, 100, 1000],
  ['One more turn in a chat, turns before it', 'turnAfter', (run) => run.total, 25, 500],
  ['Canvas updates, one by one', 'canvas', (run) => run.total, 100, 1000],
  ['Twenty changed cells of a sorted Table, rows', 'tableCell', (run) => run.total, 1000, 10_000],
  ['A stream of rows until it is refused, MB', 'overLimit', (run) => run.total, 3.2, 32],
  ['The same stream, longest block', 'overLimit', (run) => run.block, 3.2, 32],
  ['A chain that doubles, longest block, levels', 'doubling', (run) => run.total, 14, 17],
  [
    'New data for a Column, longest block, rows',
    'blockOfReplace',
    (run) => run.total,
    3000,
    30_000,
  ],
  ['Deleting a Column, longest block, rows', 'blockOfRemove', (run) => run.total, 3000, 30_000],
  ['Texts of 10,000 characters, longest block', 'blockOfTexts', (run) => run.total, 10, 100],
  [
    'One plain Text, longest block, characters',
    'blockOfText',
    (run) => run.total,
    200_000,
    2_000_000,
  ],
  ['A sorted Table, longest block, rows', 'blockOfSort', (run) => run.total, 10_000, 100_000],
  ['A line Chart, longest block, points', 'blockOfChart', (run) => run.total, 19_000, 190_000],
  ['One label, longest block, characters', 'blockOfLabel', (run) => run.total, 200_000, 2_000_000],
  ['Script time of a one-field change', 'change', (run) => run.script, 100, 10_000],
  ['Script time of an append', 'append', (run) => run.script, 100, 10_000],
];

await bundlePeers(options.ours ? [] : [...PEERS, 'streamdown']);
const samples = new Map();

async function sample(renderer, workload, size, isFresh) {
  const key = `${renderer} ${workload} ${size} ${isFresh}`;
  if (samples.has(key)) return samples.get(key);
  const count = Math.min(
    Number(options.runs),
    size === 10_000 || /overLimit|doubling|turnAfter|blockOf/.test(workload) ? 3 : Infinity,
  );
  const runs = [];
  if (workload === 'cold') {
    while (runs.length < count)
      runs.push(await inPage(renderer, true, (page) => page.evaluate('coldResult')));
  } else if (isFresh) {
    while (runs.length < count)
      runs.push(await inPage(renderer, false, (_, run) => run(workload, size)));
  } else {
    await inPage(renderer, false, async (_, run) => {
      if (!/overLimit|doubling|turns|blockOf/.test(workload))
        await run(workload, Array.isArray(size) ? size : Math.min(size, 1000));
      while (runs.length < count) runs.push(await run(workload, size));
    });
  }
  samples.set(key, runs);
  return runs;
}

const heapOf = (renderer, workload = 'create', small = 10, large = 1000) =>
  inPage(renderer, false, async (page, run) => {
    const session = await page.context().newCDPSession(page);
    const used = async () => {
      for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
      const {usedSize, embedderHeapUsedSize} = await session.send('Runtime.getHeapUsage');
      return [usedSize, usedSize + embedderHeapUsedSize];
    };
    await run(workload, small);
    const before = await used();
    await run(workload, large);
    return (await used()).map((after, index) => (after - before[index]) / 2 ** 20);
  });

const isWanted = ([label]) => new RegExp(options.only).test(label);
const leadOver = ([ours, ...others]) => Math.min(...others.slice(0, PEERS.length)) / ours;

async function compare(title, workloads, isFresh) {
  if (!workloads.length) return;
  heading(`${title}, ms: median (range)`, ...RENDERERS, 'lead');
  const leads = [];
  for (const [label, workload, size] of workloads) {
    const times = [];
    for (const renderer of RENDERERS)
      times.push((await sample(renderer, workload, size, isFresh)).map((run) => run.total));
    leads.push(leadOver(times.map(median)));
    print(label, ...times.map(spread), factor(leads.at(-1)));
  }
  const logMean = leads.reduce((sum, lead) => sum + Math.log(lead), 0) / leads.length;
  print('geometric mean', ...RENDERERS.map(() => ''), factor(Math.exp(logMean)));
}

const named = (kind) => COMPARED.filter(([label]) => isWanted([`${kind} ${label}`]));
await compare(
  'in a fresh page',
  named('fresh').filter(([label]) => FRESH.test(label)),
  true,
);
await compare('warmed up', named('warm'), false);

if (isWanted(['examples'])) {
  const times = [];
  for (const renderer of ['ours', ...PEERS]) {
    // Those that both versions have.
    const folder = renderer === 'lit-0.12' ? 'v0_9' : 'v1_0';
    const chosen = examples.filter(
      ({name}) => name.startsWith(folder) && /\/(?!00)([0-2]\d|3[0-6])_/.test(name),
    );
    const runs = await sample(
      renderer,
      'examples',
      chosen.map(({messages}) => messages),
      true,
    );
    times.push(runs.map((run) => run.total));
  }
  heading('ms from `push` to laid out', 'ours', ...PEERS, 'lead');
  print('the median official example', ...times.map(spread), factor(leadOver(times.map(median))));
}

if (isWanted(['Streamdown']) && !options.ours) {
  const times = [];
  for (const workload of ['chatProse', 'streamdown'])
    times.push((await sample('ours', workload, 12_000, true)).map((run) => run.total));
  heading('ms, token by token', 'ours', 'Streamdown', 'lead');
  print(
    'a reply of 12,000 characters',
    ...times.map(spread),
    factor(median(times[1]) / median(times[0])),
  );
}

if (isWanted(['cold start'])) {
  const starts = [];
  for (const renderer of ['ours', ...PEERS])
    starts.push(await coldStarts(site.browser, renderer, Number(options.runs)));
  const times = starts.map((runs) => runs.map((run) => run.total));
  heading('cold start on slow 4G', 'ours', ...PEERS, 'lead');
  print('ms until the form shows', ...times.map(spread), factor(leadOver(times.map(median))));
  print('scripts', ...starts.map(([run]) => run.scripts), '');
  print('their KB, gzipped', ...starts.map(([run]) => format(run.bytes / 1000)), '');
}

if (isWanted(['tokens'])) {
  const counts = Object.entries(await countTokens(site));
  heading(
    `o200k tokens, ${counts[0][1].length} examples`,
    'in all',
    'to the first word (median)',
    'to half the words (median)',
  );
  for (const [form, each] of counts) {
    const [all, first, half] = ['all', 'first', 'half'].map((key) => each.map((it) => it[key]));
    print(
      form,
      ...[all.reduce((sum, count) => sum + count), median(first), median(half)].map(format),
    );
  }
}

if (isWanted(['formulas'])) {
  heading('ms for a keystroke that filters, groups and sums', 'formulas', FLOOR, 'factor');
  for (const size of [1000, 10_000, 100_000]) {
    const times = [];
    for (const workload of ['formulas', 'formulasByHand'])
      times.push((await sample('ours', workload, size)).map((run) => run.total));
    const [ours, byHand] = times.map(median);
    print(`${format(size)} rows`, ...times.map(spread), factor(ours / byHand));
  }
}

if (isWanted(['query'])) {
  const runs = await sample('ours', 'query', 50_000);
  heading('50,000 rows from a query', '');
  print('ms to parse them', spread(runs.map((run) => run.parse)));
  print('ms from then to the first rows and a total', spread(runs.map((run) => run.total)));
  for (const readers of [1, 5]) {
    const [heap] = await heapOf('ours', 'queryReaders', [10, readers], [50_000, readers]);
    print(`MiB of JavaScript heap, with ${readers} × a Table and a total`, format(heap));
  }
}

if (isWanted(['full-table'])) {
  const runs = await sample('ours', 'table', 50_000);
  heading('ms for a Table of 50,000 rows', '');
  for (const [name, label] of Object.entries({
    first: 'From the answer to the first rows',
    sort: 'Sorting a column of text',
    firstKey: 'The first key of a search',
    nextKey: 'The next key',
    scroll: 'A frame of scrolling (95th percentile)',
  }))
    print(label, spread(runs.map((run) => run[name])));
}

if (isWanted(['heap'])) {
  const heaps = [];
  for (const renderer of RENDERERS) heaps.push(await heapOf(renderer));
  heading('MiB for 1,000 rows', ...RENDERERS, 'lead');
  for (const [index, label] of ['JavaScript heap', 'with the DOM heap'].entries()) {
    const sizes = heaps.map((heap) => heap[index]);
    print(label, ...sizes.map(format), factor(leadOver(sizes)));
  }
}

heading('ours, ms', 'items', 'small', 'large', 'growth');
for (const [label, workload, pick, ...sizes] of SCALING.filter(isWanted)) {
  const times = [];
  for (const size of sizes) times.push((await sample('ours', workload, size)).map(pick));
  print(
    label,
    sizes.map(format).join(' → '),
    ...times.map(spread),
    `${format(median(times[1]) / median(times[0]))}×`,
  );
}
await site.close();

if (isWanted(['route'])) await import('./route.js');
