import {withDefaults} from '../tokens.js';

/** The variables that only the extended components, the review panel and the inspector use. */
export const extendedTokens: Record<string, string> = {
  /** Good news in the extended components. */
  'color-success': 'light-dark(#146c3a, #74d99a)',
  /** Warnings in the extended components. */
  'color-warning': 'light-dark(#8a4f00, #f2bd62)',
  /** The first series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-1': 'var(--a2ui-color-primary)',
  /** The second series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-2': '#e08a1e',
  /** The third series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-3': '#1aa38c',
  /** The fourth series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-4': '#d9548a',
  /** The fifth series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-5': '#9168dd',
  /** The sixth series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-6': '#7b8794',
};

export const withAllDefaults = (css: string) => withDefaults(withDefaults(css, extendedTokens));
