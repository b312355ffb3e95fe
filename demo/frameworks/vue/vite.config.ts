import vue from '@vitejs/plugin-vue';

const isCustomElement = (tag: string) => tag.startsWith('a2ui-');

export default {plugins: [vue({template: {compilerOptions: {isCustomElement}}})]};
