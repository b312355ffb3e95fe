import type {ComponentContext} from 'a2ui-elements/catalog';
import {A2uiSlot} from 'a2ui-elements/react';
import {createContext, useContext, useEffect} from 'react';
import type {rating} from './rating-schema';

export const Star = createContext('?');

export function Rating({a2ui}: {a2ui: ComponentContext<typeof rating.props>}) {
  const star = useContext(Star);
  useEffect(() => () => console.log('Rating unmounted'), []);
  return (
    <div>
      {Array.from({length: a2ui.props.max}, (_, index) => (
        <button key={index} className="star" onClick={() => a2ui.set('value', index + 1)}>
          {index < a2ui.props.value ? star : '☆'}
        </button>
      ))}
      <A2uiSlot node={a2ui.props.caption} />
    </div>
  );
}
