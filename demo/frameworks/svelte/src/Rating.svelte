<script lang="ts">
  import type {ComponentContext} from 'a2ui-elements/catalog';
  import {getContext, onDestroy} from 'svelte';
  import type {rating} from './rating-schema';

  const {a2ui}: {a2ui: ComponentContext<typeof rating.props>} = $props();
  const star = getContext<string>('star');
  onDestroy(() => console.log('Rating unmounted'));
</script>

{#each {length: a2ui.props.max}, index}
  <button class="star" onclick={() => a2ui.set('value', index + 1)}>
    {index < a2ui.props.value ? star : '☆'}
  </button>
{/each}
<a2ui-slot node={a2ui.props.caption}></a2ui-slot>
