import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {anything, height, number, onUse, text} from '../shared/props.js';

export const props = z.object({
  markers: anything,
  center: anything,
  zoom: number,
  title: text,
  height,
  action: onUse,
});

export default defineComponent({
  name: 'Map',
  description:
    'markers is [{lat, lng, label, description}] and center is {lat, lng}. The action gets marker and index.',
  props,
  traits: {actsOnItems: true},
});
