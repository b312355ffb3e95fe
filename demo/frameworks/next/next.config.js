// Static files, which any server can serve. The pages are still rendered on a server, at build time.
export default {output: 'export', distDir: 'dist', reactStrictMode: true};
