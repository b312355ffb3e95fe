<script setup lang="ts">
import {basicCatalog} from 'a2ui-elements';
import {defineCatalog, defineComponent} from 'a2ui-elements/catalog';
import {mountVue} from 'a2ui-elements/vue';
import {ref} from 'vue';
import Rating from './Rating.vue';
import {rating} from './rating-schema';

const sent = ref('');
const components = [defineComponent({...rating, mount: mountVue(Rating)})];
const catalogs = [defineCatalog({id: 'urn:example:reviews', extends: basicCatalog, components})];
</script>

<template>
  <a2ui-view
    src="/review.jsonl"
    :catalogs="catalogs"
    @a2ui-action="({detail}) => (sent = JSON.stringify(detail.context))"
  />
  <output>{{ sent }}</output>
</template>
