import button from '../../components/basic/button/styles.css?inline';
import card from '../../components/basic/card/styles.css?inline';
import column from '../../components/basic/column/styles.css?inline';
import {basicComponents} from '../../components/basic/list.js';
import row from '../../components/basic/row/styles.css?inline';
import text from '../../components/basic/text/styles.css?inline';
import type {Theme} from '../theme.js';
import base from './base.css?inline';
import code from './code.css?inline';
import dialog from './dialog.css?inline';
import fields from './fields.css?inline';
import formulas from './formulas.css?inline';
import lines from './lines.css?inline';
import surface from './surface.css?inline';

const ofComponents = import.meta.glob<string>('../../components/basic/*/styles.css', {
  eager: true,
  query: '?inline',
  import: 'default',
});

// The layers are Tailwind's, so that an adopted sheet's reset loses and its utilities win.
const layered = (...sheets: string[]) =>
  `@layer theme,base,components,utilities;@layer components{${base}${sheets.join('')}}`;

const styles = layered(
  surface,
  fields,
  ...Object.values(ofComponents),
  lines,
  code,
  formulas,
  dialog,
);

/**
 * The parts of `styles` that suffice for the elements that a page has most of. Whenever a shadow root
 * adopts a sheet, Chromium goes through the selectors of every root that has one.
 */
export const styleGroups = {
  surface: layered(surface),
  line: layered(column, row, lines),
  text: layered(text, code, formulas),
  card: layered(card),
  button: layered(button),
};

export type StyleGroup = keyof typeof styleGroups;

export const defaultTheme: Theme = {
  components: Object.fromEntries([...basicComponents].map(([name, {classes}]) => [name, classes])),
  styles,
};
