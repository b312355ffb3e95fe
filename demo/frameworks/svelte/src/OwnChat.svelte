<script lang="ts">
  import {A2uiClient} from 'a2ui-elements';
  import {Conversation} from 'a2ui-elements/agent';
  import {A2uiMarkdown, A2uiSurface, conversationStore} from 'a2ui-elements/svelte';
  import {httpTransport} from 'a2ui-elements/transports/http';

  const chat = new Conversation(new A2uiClient(), httpTransport('/agent'));
  const log = conversationStore(chat);
</script>

<section class="own">
  {#each $log.entries as entry (entry.id)}
    {#if entry.kind === 'prompt'}
      <q>{entry.text}</q>
    {:else if entry.kind === 'text'}
      <A2uiMarkdown text={entry.text} streaming={entry.streaming} />
    {:else if entry.kind === 'surface'}
      <A2uiSurface surface={entry.surface} readonly={entry.readonly} />
    {/if}
  {/each}
  <p role="status">{$log.notice?.text}</p>
  <button onclick={() => ($log.busy ? chat.stop() : chat.send('Ferries'))}>
    {$log.busy ? 'Stop' : 'Start'}
  </button>
</section>
