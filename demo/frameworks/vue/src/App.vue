<script setup lang="ts">
import {provide, ref} from 'vue';
import Help from './Help.vue';
import Notes from './Notes.vue';
import OwnChat from './OwnChat.vue';
import Review from './Review.vue';

const isOpen = ref(true);
provide('star', '★');
</script>

<template>
  <button @click="isOpen = !isOpen">Toggle</button>
  <Review v-if="isOpen" />
  <Notes />
  <Help />
  <OwnChat />
</template>
