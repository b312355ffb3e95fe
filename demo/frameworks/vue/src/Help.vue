<script setup lang="ts">
import {A2uiChat} from 'a2ui-elements/vue';
import {ref} from 'vue';
import {store} from './store';

const news = ref('');
</script>

<template>
  <A2uiChat
    agent="/agent"
    :starters="['Ferries']"
    :labels="{send: 'Ask'}"
    feedback
    attachments
    persist="help"
    :store="store"
    @tool="({name, state}) => (news = `${name} is ${state}`)"
    @feedback="({rating}) => (news = `Rated ${rating}`)"
  >
    <template #header
      ><h2>Help {{ news }}</h2></template
    >
    <template v-if="news" #reply-actions><button @click="news = ''">Dismiss</button></template>
  </A2uiChat>
</template>
