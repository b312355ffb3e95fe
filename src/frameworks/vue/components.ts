import {
  defineComponent,
  getCurrentInstance,
  h,
  onMounted,
  shallowRef,
  toRaw,
  watchEffect,
  type PublicProps,
  type Slots,
} from 'vue';
import {defineChat} from '../../elements/chat/chat.js';
import {defineMarkdown} from '../../elements/chat/markdown.js';
import {applyProps, EVENTS, PROPERTIES, type Elements, type PropsOf, type Tag} from '../binding.js';
import {owners} from './owners.js';

type ChatSlot =
  'default' | 'header' | 'empty' | 'prompt-actions' | 'reply-actions' | `actions-${string}`;

type Component<Name extends Tag> = new () => {
  $props: PropsOf<Name> & PublicProps;
  $el: Elements[Name];
  $slots: Name extends 'a2ui-chat' ? {[Slot in ChatSlot]?: () => unknown} : object;
};

const FLAG = {type: Boolean, default: undefined};

/** Each of Vue's slots, in a box for the element's slot of that name. */
const slotted = (slots: Slots) =>
  Object.entries(slots).map(([name, content]) =>
    h(
      'div',
      {key: name, slot: name === 'default' ? '' : name, style: {display: 'contents'}},
      content?.(),
    ),
  );

function componentFor<Name extends Tag>(tag: Name, define?: () => void): Component<Name> {
  const names = [...PROPERTIES[tag], ...Object.keys(EVENTS)];
  return defineComponent({
    props: Object.fromEntries(
      names.map((name) => [
        name,
        /^(readonly|review|feedback|streaming)$/.test(name) ? FLAG : null,
      ]),
    ),
    setup(props, {slots}) {
      const element = shallowRef<HTMLElement>();
      // A proxy would hide private fields, and only these two lists are to be followed.
      const unwrapped = () =>
        Object.fromEntries(
          Object.entries(props).map(([name, value]) => [
            name,
            name === 'messages' || name === 'starters' ? value : toRaw(value),
          ]),
        );
      onMounted(() => {
        owners.set(element.value!, getCurrentInstance()!);
        define?.();
        watchEffect(() => element.value && applyProps(element.value, unwrapped()));
      });
      // The slots come once it is mounted: hydration would remove the children that it has made itself.
      return () =>
        h(tag, {ref: element, 'data-allow-mismatch': 'children'}, element.value && slotted(slots));
    },
  }) as unknown as Component<Name>;
}

/** Shows every surface of one client. `$el` is the element. */
export const A2uiView = /* @__PURE__ */ componentFor('a2ui-view');
/** Shows one surface. */
export const A2uiSurface = /* @__PURE__ */ componentFor('a2ui-surface');
/** A prompt box and the conversation. */
export const A2uiChat = /* @__PURE__ */ componentFor('a2ui-chat', defineChat);
/** An agent's markdown, sanitized. */
export const A2uiMarkdown = /* @__PURE__ */ componentFor('a2ui-markdown', defineMarkdown);
