import {basicCatalog} from 'a2ui-elements';
import {defineCatalog, defineComponent} from 'a2ui-elements/catalog';
import {usePortals} from 'a2ui-elements/react';
import {useMemo, useState} from 'react';
import {Rating} from './Rating';
import {rating} from './rating-schema';

export function Review() {
  const [sent, setSent] = useState('');
  const portals = usePortals();
  const catalogs = useMemo(() => {
    const components = [defineComponent({...rating, mount: portals.mount(Rating)})];
    return [defineCatalog({id: 'urn:example:reviews', extends: basicCatalog, components})];
  }, [portals]);
  return (
    <>
      <a2ui-view
        src="/review.jsonl"
        catalogs={catalogs}
        ona2ui-action={({detail}) => setSent(JSON.stringify(detail.context))}
      />
      <portals.Outlet />
      <output>{sent}</output>
    </>
  );
}
