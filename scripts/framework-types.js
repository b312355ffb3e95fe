import {appendFileSync} from 'node:fs';
import {SVELTE_TYPES} from './svelte-components.js';

const camelCase = (name) => name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());

/** By framework: how it names an event's listener, and where it looks up a tag's props. */
const FRAMEWORKS = {
  react: {
    listener: (event) => `on${event}`,
    tag: (name, props) => `DetailedHTMLProps<HTMLAttributes<${name}>, ${name}> & ${props}`,
    wrap: (tags) => `import type {DetailedHTMLProps, HTMLAttributes} from 'react';
declare module 'react' { namespace JSX { interface IntrinsicElements {\n${tags}\n} } }`,
  },
  vue: {
    listener: (event) => `on${camelCase(event)}`,
    tag: (name, props) => `new () => ${name} & {$props: HTMLAttributes & PublicProps & ${props}}`,
    wrap: (tags) => `import type {HTMLAttributes, PublicProps} from 'vue';
declare module 'vue' { interface GlobalComponents {\n${tags}\n} }`,
  },
  svelte: {
    listener: (event) => `on${event}`,
    tag: (name, props) => `HTMLAttributes<${name}> & ${props}`,
    wrap: (tags) => `import type {HTMLAttributes} from 'svelte/elements';
declare module 'svelte/elements' { interface SvelteHTMLElements {\n${tags}\n} }
${SVELTE_TYPES}`,
  },
};

function propsOf({name, members = [], attributes = [], events = []}, listener) {
  const line = (key, type, about) => `${about ? `  /** ${about} */\n` : ''}  '${key}'?: ${type};`;
  const fields = members.filter(({kind, readonly}) => kind === 'field' && !readonly);
  const hyphenated = attributes.filter((attribute) => attribute.name !== attribute.fieldName);
  const lines = [
    ...[...fields, ...hyphenated].map((it) =>
      line(it.name, `${name}['${it.fieldName ?? it.name}']`, it.description),
    ),
    ...events.map((it) =>
      line(listener(it.name), `(event: ${it.type.text}) => void`, it.description),
    ),
  ];
  return `{\n${lines.join('\n')}\n}`;
}

/** Adds the manifest's elements to each framework's declarations, so that its templates are checked. */
export function addFrameworkTypes({modules}) {
  const elements = modules
    .flatMap(({declarations}) => declarations)
    .filter(({name}) => name.startsWith('A2ui'));
  for (const [framework, {listener, tag, wrap}] of Object.entries(FRAMEWORKS)) {
    const tags = elements.map(
      (element) => `'${element.tagName}': ${tag(element.name, propsOf(element, listener))};`,
    );
    appendFileSync(
      `dist/lib/${framework}.d.ts`,
      `import type {A2uiChat, A2uiMarkdown, Feedback} from './agent.js';
import type {A2uiSlot} from './catalog.js';
import type {A2uiInspector} from './devtools.js';
import type {A2uiEventMap, A2uiSurface, A2uiView} from './index.js';
${wrap(tags.join('\n'))}\n`,
    );
  }
}
