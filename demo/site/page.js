import '../../src/entries/index.ts';

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

const files = import.meta.glob('../samples/*.jsonl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const samples = Object.fromEntries(
  Object.entries(files).map(([path, text]) => [/([\w-]+)\.jsonl$/.exec(path)[1], text]),
);

/** Says on a button for a moment what came of copying. */
export async function copyWith(button, text) {
  const label = (button.dataset.label ??= button.textContent);
  button.textContent = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => 'Copied',
      () => 'Could not copy',
    );
  await pause(1500);
  button.textContent = label;
}
