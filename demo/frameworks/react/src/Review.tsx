'use client';

import {basicCatalog} from 'a2ui-elements';
import {defineCatalog, defineComponent} from 'a2ui-elements/catalog';
import {A2uiView, usePortals} from 'a2ui-elements/react';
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
      <A2uiView
        src="/review.jsonl"
        catalogs={catalogs}
        onAction={(detail) => setSent(JSON.stringify(detail.context))}
      />
      <portals.Outlet />
      <output>{sent}</output>
    </>
  );
}
