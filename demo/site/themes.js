import {withDefaults} from '../../src/theme/tokens.ts';
import {keep, keepControl, recall} from './kept.js';
import {byId, copyWith, element, samples} from './page.js';

const presets = import.meta.glob('../../themes/{paper,console,bloom}.css', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const view = document.querySelector('a2ui-view');
const style = document.head.appendChild(element('style'));
const probe = document.body.appendChild(element('span', {hidden: true}));
const fields = [...byId('settings').querySelectorAll('[name]')];

/** By variable, what the user has changed. */
const changes = new Map(recall('changes'));

/** A variable's present value, in the form that its field takes. */
function valueOf({name, type}, scheme) {
  const property = type === 'color' ? 'color' : 'marginTop';
  Object.assign(probe.style, {
    colorScheme: scheme,
    [property]: withDefaults(`var(--a2ui-${name})`),
  });
  const computed = getComputedStyle(probe)[property];
  const numbers = computed.match(/[\d.]+/g).map(Number);
  return type === 'color'
    ? `#${numbers
        .slice(0, 3)
        .map((each) => each.toString(16).padStart(2, '0'))
        .join('')}`
    : numbers[0];
}

/** A colour changes for the scheme on show, and stays as it was for the other. */
function cssValueOf(field) {
  if (field.type !== 'color')
    return field.type === 'range' ? `${field.value / 16}rem` : field.value;
  return ['light', 'dark'].map((scheme) =>
    scheme === view.colorScheme ? field.value : valueOf(field, scheme),
  );
}

/** Lightning CSS, which Vite builds with, breaks a pair that stands inside light-dark() itself. */
const declarationsOf = ([name, value]) =>
  Array.isArray(value)
    ? `  --my-${name}: ${value.join(', ')};\n  --a2ui-${name}: light-dark(var(--my-${name}));\n`
    : `  --a2ui-${name}: ${value};\n`;

function apply() {
  const lines = [...changes].filter(([, value]) => value).map(declarationsOf);
  const css = [
    presets[`../../themes/${byId('preset').value}.css`],
    lines.length && `:root {\n${lines.join('')}}\n`,
  ]
    .filter(Boolean)
    .join('\n');
  style.textContent = css;
  byId('css').textContent = css || '/* The default theme needs no CSS. */';
  byId('download').href = `data:text/css,${encodeURIComponent(css)}`;
  view.colorScheme = byId('scheme').value;
  for (const field of fields)
    field.value =
      field.localName === 'input'
        ? valueOf(field, view.colorScheme)
        : (changes.get(field.name) ?? '');
}

byId('settings').addEventListener('input', ({target}) => {
  if (target.id === 'preset') changes.clear();
  if (target.name) changes.set(target.name, cssValueOf(target));
  keep('changes', [...changes]);
  apply();
});
byId('copy').addEventListener('click', ({target}) => copyWith(target, byId('css').textContent));
if (matchMedia('(prefers-color-scheme: dark)').matches) byId('scheme').value = 'dark';
keepControl(byId('preset'));
keepControl(byId('scheme'));
view.agentTheme = 'ignore';
view.push(samples.booking);
apply();
