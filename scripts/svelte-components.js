import {appendFileSync, mkdirSync, writeFileSync} from 'node:fs';

const TAGS = {
  A2uiView: 'a2ui-view',
  A2uiSurface: 'a2ui-surface',
  A2uiChat: 'a2ui-chat',
  A2uiMarkdown: 'a2ui-markdown',
};

/** By the name of the snippet that fills it. */
const CHAT_SLOTS = {
  header: 'header',
  empty: 'empty',
  promptActions: 'prompt-actions',
  replyActions: 'reply-actions',
};
const SNIPPETS = [...Object.keys(CHAT_SLOTS), 'children'];

const componentFor = (tag) => `<script>
  import {applyProps, attributesIn${tag === 'a2ui-markdown' ? ', defineMarkdown' : ''}} from '../svelte-support.js';

  let {element = $bindable(), ...props} = $props();
  ${tag === 'a2ui-markdown' ? '$effect(defineMarkdown);' : ''}
  $effect(() => applyProps(element, props));
</script>

<${tag} bind:this={element} {...attributesIn('${tag}', props)}></${tag}>
`;

/** Its snippets are mounted apart, since hydration would fail on the children that the element has made itself. */
const CHAT = `<script>
  import {getAllContexts, mount, unmount} from 'svelte';
  import {applyProps, attributesIn, defineChat} from '../svelte-support.js';
  import Slotted from './Slotted.svelte';

  let {element = $bindable(), ${SNIPPETS.join(', ')}, ...props} = $props();
  const context = getAllContexts();
  $effect(defineChat);
  $effect(() => applyProps(element, props));
  $effect(() => {
    const slotted = mount(Slotted, {target: element, context, props: {content}});
    return () => unmount(slotted);
  });
</script>

{#snippet content()}
  ${Object.entries(CHAT_SLOTS)
    .map(
      ([name, slot]) =>
        `{#if ${name}}<div {...{slot: '${slot}'}} style:display="contents">{@render ${name}()}</div>{/if}`,
    )
    .join('')}{@render children?.()}
{/snippet}

<a2ui-chat bind:this={element} {...attributesIn('a2ui-chat', props)}></a2ui-chat>
`;

const SLOTTED = `<script>
  const {content} = $props();
</script>

{@render content()}
`;

/** Svelte has no stable form for compiled components, so these ship as source, under the export condition `svelte`. */
export function writeSvelteComponents() {
  mkdirSync('dist/lib/svelte');
  writeFileSync('dist/lib/svelte/index.js', `export * from '../svelte.js';\n`);
  writeFileSync('dist/lib/svelte/Slotted.svelte', SLOTTED);
  for (const [name, tag] of Object.entries(TAGS)) {
    writeFileSync(`dist/lib/svelte/${name}.svelte`, tag === 'a2ui-chat' ? CHAT : componentFor(tag));
    appendFileSync(
      'dist/lib/svelte/index.js',
      `export {default as ${name}} from './${name}.svelte';\n`,
    );
  }
}

export const SVELTE_TYPES = `import type {Component, Snippet} from 'svelte';
import type {Elements, PropsOf, Tag} from './types/frameworks/binding.js';
type Props<Name extends Tag> = PropsOf<Name> & Omit<HTMLAttributes<Elements[Name]>, 'children'> & {element?: Elements[Name]} &
  (Name extends 'a2ui-chat' ? {${SNIPPETS.map((name) => `${name}?: Snippet`).join('; ')}} : unknown);
${Object.entries(TAGS)
  .map(
    ([name, tag]) =>
      `declare const _${name}: Component<Props<'${tag}'>, {}, 'element'>;\nexport {_${name} as ${name}};`,
  )
  .join('\n')}
`;
