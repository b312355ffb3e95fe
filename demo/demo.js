import '../src/index.ts';

const samples = import.meta.glob('./samples/*.jsonl', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const themes = import.meta.glob('../themes/*.css', {
  query: '?inline',
  import: 'default',
  eager: true,
});

const view = document.querySelector('a2ui-view');
const [options, source, log] = ['options', 'source', 'log'].map((id) =>
  document.getElementById(id),
);
const themeStyle = document.head.appendChild(document.createElement('style'));

function restart() {
  view.clear();
  log.replaceChildren();
}

function showSource() {
  restart();
  view.push(source.value);
  view.end();
}

function loadSample() {
  source.value = samples[`./samples/${options.sample.value}.jsonl`];
  showSource();
}

async function* tokensOf(text) {
  for (const token of text.match(/[^]{1,12}/g) ?? []) {
    yield token;
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
}

options.sample.addEventListener('change', loadSample);
options.addEventListener('change', () => {
  themeStyle.textContent = themes[`../themes/${options.theme.value}.css`] ?? '';
  document.documentElement.style.colorScheme = options.scheme.value;
});
source.addEventListener('input', showSource);
document.getElementById('stream').addEventListener('click', () => {
  restart();
  view.consume(tokensOf(source.value));
});
view.addEventListener('a2ui-action', ({detail}) =>
  log.prepend(`${JSON.stringify(detail.message)}\n\n`),
);
view.addEventListener('a2ui-error', ({detail}) =>
  log.prepend(`${detail.code}: ${detail.message}\n\n`),
);

loadSample();
