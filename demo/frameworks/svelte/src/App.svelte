<script lang="ts">
  import {A2uiChat} from 'a2ui-elements/svelte';
  import {setContext} from 'svelte';
  import Notes from './Notes.svelte';
  import Review from './Review.svelte';

  let isOpen = $state(true);
  setContext('star', '★');
</script>

<button onclick={() => (isOpen = !isOpen)}>Toggle</button>
{#if isOpen}<Review />{/if}
<Notes />
<A2uiChat labels={{send: 'Ask'}} />
