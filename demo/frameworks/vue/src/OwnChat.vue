<script setup lang="ts">
import {A2uiClient} from 'a2ui-elements';
import {Conversation} from 'a2ui-elements/agent';
import {httpTransport} from 'a2ui-elements/transports/http';
import {A2uiMarkdown, A2uiSurface, useConversation} from 'a2ui-elements/vue';

const chat = new Conversation(new A2uiClient(), httpTransport('/agent'));
const state = useConversation(chat);
</script>

<template>
  <section class="own">
    <div v-for="entry in state.entries" :key="entry.id">
      <q v-if="entry.kind === 'prompt'">{{ entry.text }}</q>
      <A2uiMarkdown v-if="entry.kind === 'text'" :text="entry.text" :streaming="entry.streaming" />
      <A2uiSurface
        v-if="entry.kind === 'surface'"
        :surface="entry.surface"
        :readonly="entry.readonly"
      />
    </div>
    <p role="status">{{ state.notice?.text }}</p>
    <button v-if="state.busy" @click="chat.stop()">Stop</button>
    <button v-else @click="chat.send('Ferries')">Start</button>
  </section>
</template>
