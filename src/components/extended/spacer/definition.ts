import {boxOf} from '../shared/alias.js';

export default boxOf('Row', {
  name: 'Spacer',
  description: 'An empty Row that takes the room that is left.',
  adapt: ({flex = 1, ...props}) => ({weight: flex, ...props}),
});
