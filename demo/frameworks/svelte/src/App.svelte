<script lang="ts">
  import {setContext} from 'svelte';
  import Review from './Review.svelte';

  let isOpen = $state(true);
  setContext('star', '★');
</script>

<button onclick={() => (isOpen = !isOpen)}>Toggle</button>
{#if isOpen}<Review />{/if}
