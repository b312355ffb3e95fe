// The search box of the docs. It is served as it is, and fetches its index on first use.

const MOST_RESULTS = 8;

const form = document.querySelector('[role=search]');
const [input, list, status] = ['input', 'ol', '[role=status]'].map((it) => form.querySelector(it));
let sections;

const load = () => (sections ??= fetch('search.json').then((response) => response.json()));

/** A heading counts most, then the page's title, then each mention. */
const pointsFor = ({page, heading, text}, word) =>
  10 * heading.toLowerCase().includes(word) +
  4 * page.toLowerCase().includes(word) +
  Math.min(5, text.toLowerCase().split(word).length - 1);

/** The sections that have any of the words, best first. A rare word weighs more. */
function ranked(all, words) {
  const scores = new Map();
  for (const word of words) {
    const hits = all.filter((section) => pointsFor(section, word));
    const weight = Math.log(1 + all.length / hits.length);
    for (const hit of hits)
      scores.set(hit, (scores.get(hit) ?? 0) + weight * Math.sqrt(pointsFor(hit, word)));
  }
  return [...scores.keys()].sort((a, b) => scores.get(b) - scores.get(a));
}

function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function excerpt(text, words) {
  const word = words.find((each) => text.toLowerCase().includes(each));
  if (!word) return [text.slice(0, 120)];
  const start = text.toLowerCase().indexOf(word);
  const end = start + word.length;
  const before = start > 40 ? `…${text.slice(start - 40, start)}` : text.slice(0, start);
  return [before, make('mark', text.slice(start, end)), text.slice(end, end + 120)];
}

function itemOf({href, page, heading, text}, words) {
  const title = make('strong', page === heading ? page : `${page} › ${heading}`);
  return make('li', Object.assign(make('a', title, make('span', ...excerpt(text, words))), {href}));
}

async function search() {
  const all = await load().catch(() => (sections = undefined));
  const words = input.value.toLowerCase().match(/\S+/g);
  const found = words && all ? ranked(all, words) : [];
  const shown = found.slice(0, MOST_RESULTS);
  list.replaceChildren(...shown.map((section) => itemOf(section, words)));
  const count = found.length ? `Showing ${shown.length} of ${found.length}` : 'Nothing found.';
  status.textContent = !words ? '' : all ? count : 'The search could not be loaded.';
}

function close() {
  input.value = status.textContent = '';
  list.replaceChildren();
}

form.hidden = false;
input.addEventListener('focus', search);
input.addEventListener('input', search);
list.addEventListener('click', () => setTimeout(close));
// Safari gives a pressed link no focus, and the list would close before the click.
list.addEventListener('mousedown', (event) => event.preventDefault());
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  await search();
  list.querySelector('a')?.click();
});
form.addEventListener('keydown', (event) => {
  const stops = [input, ...list.querySelectorAll('a')];
  const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
  if (step) {
    event.preventDefault();
    stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
  } else if (event.key === 'Escape') {
    close();
    input.focus();
  }
});
addEventListener('keydown', (event) => {
  const isShortcut = event.ctrlKey || event.metaKey ? event.key === 'k' : event.key === '/';
  if (!isShortcut || event.target === input) return;
  event.preventDefault();
  input.focus();
});
