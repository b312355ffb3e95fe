<script setup lang="ts">
import {A2uiView} from 'a2ui-elements/vue';
import {reactive} from 'vue';
import {note} from './note';

const messages = reactive([note('First')]);
</script>

<template>
  <A2uiView
    class="notes"
    :messages="messages"
    @action="({name}) => messages.push(note(`After ${name}`))"
  />
</template>
