import {
  createElement,
  forwardRef,
  Fragment,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import type {ForwardRefExoticComponent, HTMLAttributes, ReactNode, RefAttributes} from 'react';
import {createPortal} from 'react-dom';
import {defineChat} from '../../elements/chat/chat.js';
import {defineMarkdown} from '../../elements/chat/markdown.js';
import {applyProps, attributesIn, type Elements, type PropsOf, type Tag} from '../binding.js';

type Props<Name extends Tag> = PropsOf<Name> &
  Omit<
    HTMLAttributes<Elements[Name]>,
    keyof PropsOf<Name> | (Name extends 'a2ui-chat' ? never : 'children')
  >;
type Component<Name extends Tag> = ForwardRefExoticComponent<
  Props<Name> & RefAttributes<Elements[Name]>
>;

/** React 18 warns of a layout effect on a server. */
const useCommit = typeof document === 'undefined' ? useEffect : useLayoutEffect;
const never = () => () => {};
/** Keeps hydration from comparing children: an element that is defined early has made its own. */
const OWN_CHILDREN = {dangerouslySetInnerHTML: {__html: ''}, suppressHydrationWarning: true};

/** Props go to the element as properties, and only in the browser: hydration would drop them. */
function componentFor<Name extends Tag>(tag: Name, define?: () => void): Component<Name> {
  return forwardRef<Elements[Name], object>(function A2ui(props, ref) {
    const element = useRef<Elements[Name]>(null);
    const [isFromServer] = useState(
      useSyncExternalStore(
        never,
        () => false,
        () => true,
      ),
    );
    // React 18 would write `className` as it is, and `hidden="false"`.
    const {children, className, hidden, ...attributes} = attributesIn(tag, props);
    const [parent, setParent] = useState<Element | null>(null);
    useCommit(() => {
      if (children) setParent(element.current);
      define?.();
      applyProps(element.current!, props);
    });
    useImperativeHandle(ref, () => element.current!, []);
    const own = createElement(tag, {
      ...attributes,
      ...(isFromServer && OWN_CHILDREN),
      class: className,
      hidden: hidden || undefined,
      ref: element,
    });
    // A portal leaves alone the children that the element has made itself.
    return createElement(
      Fragment,
      null,
      own,
      parent && createPortal(children as ReactNode, parent),
    );
  }) as Component<Name>;
}

/** Shows every surface of one client. */
export const A2uiView = /* @__PURE__ */ componentFor('a2ui-view');
/** Shows one surface. */
export const A2uiSurface = /* @__PURE__ */ componentFor('a2ui-surface');
/** A prompt box and the conversation. A child goes where its `slot` says. */
export const A2uiChat = /* @__PURE__ */ componentFor('a2ui-chat', defineChat);
/** An agent's markdown, sanitized. */
export const A2uiMarkdown = /* @__PURE__ */ componentFor('a2ui-markdown', defineMarkdown);

/** Shows a child property inside a component of your own. */
export function A2uiSlot({node}: {node: Node | undefined}) {
  const element = useRef<HTMLElement>(null);
  useCommit(() => void Object.assign(element.current!, {node}), [node]);
  return createElement('a2ui-slot', {ref: element});
}
