'use client';

import 'a2ui-elements/themes/shadcn.css';
import './shadcn.css';
import {defineCatalog} from '@json-render/core';
import {defineRegistry, JSONUIProvider, Renderer} from '@json-render/react';
import {schema} from '@json-render/react/schema';
import {shadcnComponents} from '@json-render/shadcn';
import {shadcnComponentDefinitions} from '@json-render/shadcn/catalog';
import {A2uiView} from 'a2ui-elements/react';
import {useEffect, useState} from 'react';
import type {Theme} from 'a2ui-elements';
import spec from '../../../public/form.json';

const catalog = defineCatalog(schema, {components: shadcnComponentDefinitions, actions: {}});
const {registry} = defineRegistry(catalog, {components: shadcnComponents});
const messages = [spec];

/** One spec twice: in the app's own components, and in ours. */
export default function Page() {
  const [theme, setTheme] = useState<Theme>();
  useEffect(() => {
    const styles = [...document.styleSheets];
    setTheme({styles, components: {Text: {caption: 'dark:italic'}}});
  }, []);
  return (
    <main className="grid items-start gap-6 p-6 sm:grid-cols-2">
      <div id="own">
        <JSONUIProvider registry={registry} initialState={spec.state}>
          <Renderer spec={spec} registry={registry} />
        </JSONUIProvider>
      </div>
      <A2uiView id="ours" messages={messages} theme={theme} />
    </main>
  );
}
