<script lang="ts">
  import {basicCatalog} from 'a2ui-elements';
  import {defineCatalog, defineComponent} from 'a2ui-elements/catalog';
  import {mountSvelte} from 'a2ui-elements/svelte';
  import Rating from './Rating.svelte';
  import {rating} from './rating-schema';

  let sent = $state('');
  const components = [defineComponent({...rating, mount: mountSvelte(Rating)})];
  const catalogs = [defineCatalog({id: 'urn:example:reviews', extends: basicCatalog, components})];
</script>

<a2ui-view
  src="/review.jsonl"
  {catalogs}
  ona2ui-action={({detail}) => (sent = JSON.stringify(detail.context))}
></a2ui-view>
<output>{sent}</output>
