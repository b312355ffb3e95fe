import {appendFileSync, mkdirSync, writeFileSync} from 'node:fs';

const TAGS = {A2uiView: 'a2ui-view', A2uiSurface: 'a2ui-surface', A2uiChat: 'a2ui-chat'};

const componentFor = (tag) => `<script>
  import {applyProps, attributesIn${tag === 'a2ui-chat' ? ', defineChat' : ''}} from '../svelte-support.js';

  let {element = $bindable(), ...props} = $props();
  ${tag === 'a2ui-chat' ? '$effect(defineChat);' : ''}
  $effect(() => applyProps(element, props));
</script>

<${tag} bind:this={element} {...attributesIn('${tag}', props)}></${tag}>
`;

/** Svelte has no stable form for compiled components, so these ship as source, under the export condition `svelte`. */
export function writeSvelteComponents() {
  mkdirSync('dist/lib/svelte');
  writeFileSync('dist/lib/svelte/index.js', `export * from '../svelte.js';\n`);
  for (const [name, tag] of Object.entries(TAGS)) {
    writeFileSync(`dist/lib/svelte/${name}.svelte`, componentFor(tag));
    appendFileSync(
      'dist/lib/svelte/index.js',
      `export {default as ${name}} from './${name}.svelte';\n`,
    );
  }
}

export const SVELTE_TYPES = `import type {Component} from 'svelte';
import type {Elements, PropsOf, Tag} from './types/frameworks/binding.js';
type Props<Name extends Tag> = PropsOf<Name> & Omit<HTMLAttributes<Elements[Name]>, 'children'> & {element?: Elements[Name]};
${Object.entries(TAGS)
  .map(
    ([name, tag]) =>
      `declare const _${name}: Component<Props<'${tag}'>, {}, 'element'>;\nexport {_${name} as ${name}};`,
  )
  .join('\n')}
`;
