import {Component, createElement, useMemo, useSyncExternalStore} from 'react';
import type {ComponentType, ReactNode} from 'react';
import {createPortal} from 'react-dom';
import type {$ZodObject} from 'zod/v4/core';
import type {Mount} from '../../elements/custom/implementation.js';
import type {ComponentContext} from '../../elements/custom/component-context.js';

/** Without it, a component that throws would unmount the whole app. */
class Boundary extends Component<{children?: ReactNode; onError(error: unknown): void}> {
  override state = {failed: false};

  static getDerivedStateFromError() {
    return {failed: true};
  }

  override componentDidCatch(error: unknown) {
    this.props.onError(error);
  }

  override render() {
    return this.state.failed ? null : this.props.children;
  }
}

export interface Portals {
  /** Makes a React component into the `mount` of an A2UI component. */
  mount<Schema extends $ZodObject>(
    component: ComponentType<{a2ui: ComponentContext<Schema>}>,
  ): Mount<Schema>;
  /** Render it once. The components see the providers above it. */
  Outlet(): ReactNode;
}

function createPortals(): Portals {
  const portals = new Map<number, ReactNode>();
  const listeners = new Set<() => void>();
  let snapshot: ReactNode[] | undefined;
  let nextKey = 0;

  const getSnapshot = () => (snapshot ??= [...portals.values()]);
  const subscribe = (listener: () => void) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  // React reads the snapshot on each notice, so a thousand rows must make one.
  const changed = () => {
    if (snapshot) queueMicrotask(() => listeners.forEach((listener) => listener()));
    snapshot = undefined;
  };

  return {
    Outlet: () => useSyncExternalStore(subscribe, getSnapshot, getSnapshot),
    mount: (component) => (container, first, onError) => {
      const key = nextKey++;
      const update = (a2ui: typeof first) => {
        const content = createElement(Boundary, {onError}, createElement(component, {a2ui}));
        portals.set(key, createPortal(content, container, key));
        changed();
      };
      update(first);
      return {update, unmount: () => void (portals.delete(key) && changed())};
    },
  };
}

/** Lets A2UI components be written in React, as part of this component's tree. */
export const usePortals = (): Portals => useMemo(createPortals, []);
