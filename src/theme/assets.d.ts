/// <reference types="vite/types/importMeta.d.ts" />

/** A style sheet's text, minified by the build. */
declare module '*.css?inline' {
  const css: string;
  export default css;
}
