import {boxOf} from '../shared/alias.js';

export default boxOf('Column', {
  name: 'Container',
  description: 'A Column.',
  adapt: (props) => props,
});
