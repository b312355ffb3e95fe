<script setup lang="ts">
import {A2uiChat} from 'a2ui-elements/vue';
import {provide, ref} from 'vue';
import Notes from './Notes.vue';
import Review from './Review.vue';

const isOpen = ref(true);
provide('star', '★');
</script>

<template>
  <button @click="isOpen = !isOpen">Toggle</button>
  <Review v-if="isOpen" />
  <Notes />
  <A2uiChat :labels="{send: 'Ask'}" />
</template>
