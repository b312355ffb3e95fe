import {
  defineComponent,
  getCurrentInstance,
  h,
  onMounted,
  shallowRef,
  toRaw,
  watchEffect,
  type PublicProps,
} from 'vue';
import {defineChat} from '../../elements/chat/chat.js';
import {applyProps, EVENTS, PROPERTIES, type Elements, type PropsOf, type Tag} from '../binding.js';
import {owners} from './owners.js';

type Component<Name extends Tag> = new () => {
  $props: PropsOf<Name> & PublicProps;
  $el: Elements[Name];
};

const FLAG = {type: Boolean, default: undefined};

function componentFor<Name extends Tag>(tag: Name, define?: () => void): Component<Name> {
  const names = [...PROPERTIES[tag], ...Object.keys(EVENTS)];
  return defineComponent({
    props: Object.fromEntries(
      names.map((name) => [name, /^(readonly|review)$/.test(name) ? FLAG : null]),
    ),
    setup(props) {
      const element = shallowRef<HTMLElement>();
      // A proxy would hide private fields, and only the list of messages is to be followed.
      const unwrapped = () =>
        Object.fromEntries(
          Object.entries(props).map(([name, value]) => [
            name,
            name === 'messages' ? value : toRaw(value),
          ]),
        );
      onMounted(() => {
        owners.set(element.value!, getCurrentInstance()!);
        define?.();
        watchEffect(() => element.value && applyProps(element.value, unwrapped()));
      });
      return () => h(tag, {ref: element, 'data-allow-mismatch': 'children'});
    },
  }) as unknown as Component<Name>;
}

/** Shows every surface of one client. `$el` is the element. */
export const A2uiView = /* @__PURE__ */ componentFor('a2ui-view');
/** Shows one surface. */
export const A2uiSurface = /* @__PURE__ */ componentFor('a2ui-surface');
/** A prompt box and the conversation. */
export const A2uiChat = /* @__PURE__ */ componentFor('a2ui-chat', defineChat);
