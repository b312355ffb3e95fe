import {json} from '@codemirror/lang-json';
import {HighlightStyle, syntaxHighlighting} from '@codemirror/language';
import {lintGutter} from '@codemirror/lint';
import {tags} from '@lezer/highlight';
import {basicSetup, EditorView} from 'codemirror';

const colors = HighlightStyle.define([
  {tag: tags.propertyName, color: 'var(--brand)'},
  {tag: tags.string, color: 'light-dark(#146c3a, #74d99a)'},
  {tag: [tags.number, tags.bool, tags.null], color: 'light-dark(#8a4f00, #f2bd62)'},
]);

const theme = EditorView.theme({
  '.cm-gutters, .cm-tooltip, .cm-panels': {
    background: 'var(--panel)',
    color: 'var(--quiet)',
    borderColor: 'var(--line)',
  },
  '.cm-activeLine, .cm-activeLineGutter': {background: '#8881'},
  '.cm-cursor': {borderColor: 'var(--ink)'},
  '.cm-selectionBackground': {background: '#7a94f055 !important'},
});

export const newEditor = (parent, onChange) =>
  new EditorView({
    parent,
    extensions: [
      basicSetup,
      json(),
      syntaxHighlighting(colors),
      theme,
      lintGutter(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({'aria-label': 'What the agent sends', tabindex: '0'}),
      EditorView.updateListener.of(({docChanged}) => docChanged && onChange()),
    ],
  });
