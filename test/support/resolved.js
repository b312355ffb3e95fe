import {importSource} from './client.js';

const {resolvedProps} = await importSource('devtools/describe.ts');
const {instancesOf} = await importSource('model/walk.ts');

/** What a surface shows, with no DOM: its visible instances in reading order, with their properties. */
export const shownIn = (client, surfaceId = client.surfaces[0]?.id) =>
  (client.getSurface(surfaceId) ? instancesOf(client.getSurface(surfaceId)) : [])
    .filter((instance) => instance.definition && instance.isVisible)
    .map((instance) => ({
      instance,
      id: instance.id,
      type: instance.type?.name,
      props: resolvedProps(instance),
    }));

export const textsIn = (client, surfaceId) =>
  shownIn(client, surfaceId).flatMap(({type, props}) => (type === 'Text' ? props.text : []));
