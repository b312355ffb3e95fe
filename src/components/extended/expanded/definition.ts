import {boxOf} from '../shared/alias.js';

export default boxOf('Column', {
  name: 'Expanded',
  description: 'A Column that takes the room that is left.',
  adapt: ({flex = 1, ...props}) => ({weight: flex, ...props}),
});
