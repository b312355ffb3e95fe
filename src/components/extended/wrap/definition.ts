import {boxOf} from '../shared/alias.js';

export default boxOf('Row', {
  name: 'Wrap',
  description: 'A Row, which wraps.',
  adapt: (props) => props,
});
