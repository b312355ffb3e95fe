<script setup lang="ts">
import type {ComponentContext} from 'a2ui-elements/catalog';
import {inject, onUnmounted} from 'vue';
import type {rating} from './rating-schema';

defineProps<{a2ui: ComponentContext<typeof rating.props>}>();
const star = inject('star', '?');
onUnmounted(() => console.log('Rating unmounted'));
</script>

<template>
  <button
    v-for="count in a2ui.props.max"
    :key="count"
    class="star"
    @click="a2ui.set('value', count)"
  >
    {{ count <= a2ui.props.value ? star : '☆' }}
  </button>
  <a2ui-slot :node="a2ui.props.caption" />
</template>
