// Every extended component's element, in one download.
export default import.meta.glob('./*/element.ts', {eager: true, import: 'default'});
