<script lang="ts">
  import {A2uiView} from 'a2ui-elements/svelte';
  import {note} from './note';

  const messages = $state([note('First')]);
</script>

<A2uiView class="notes" {messages} onAction={({name}) => messages.push(note(`After ${name}`))} />
