<script lang="ts">
  import {setContext} from 'svelte';
  import Help from './Help.svelte';
  import Notes from './Notes.svelte';
  import OwnChat from './OwnChat.svelte';
  import Review from './Review.svelte';

  let isOpen = $state(true);
  setContext('star', '★');
</script>

<button onclick={() => (isOpen = !isOpen)}>Toggle</button>
{#if isOpen}<Review />{/if}
<Notes />
<Help />
<OwnChat />
