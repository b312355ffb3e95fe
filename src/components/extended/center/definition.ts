import {boxOf} from '../shared/alias.js';

export default boxOf('Column', {
  name: 'Center',
  description: 'A Column that centres its children.',
  adapt: (props) => ({align: 'center', justify: 'center', ...props}),
});
