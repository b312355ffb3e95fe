<script lang="ts">
  import {A2uiChat} from 'a2ui-elements/svelte';
  import {store} from './store';

  let news = $state('');
</script>

<A2uiChat
  agent="/agent"
  starters={['Ferries']}
  labels={{send: 'Ask'}}
  feedback
  attachments
  persist="help"
  {store}
  onTool={({name, state}) => (news = `${name} is ${state}`)}
  onFeedback={({rating}) => (news = `Rated ${rating}`)}
>
  {#snippet header()}<h2>Help {news}</h2>{/snippet}
  {#snippet replyActions()}
    {#if news}<button onclick={() => (news = '')}>Dismiss</button>{/if}
  {/snippet}
</A2uiChat>
