import { defineConfig } from 'vite';

const node = process.env.BASELINE_URL ?? 'http://127.0.0.1:8080';

export default defineConfig({
  root: 'src/main/console',
  base: '/console/',
  // The node fills in the page's {{...}} for each request.
  html: { cspNonce: '{{nonce}}' },
  build: {
    outDir: '../../../target/console/bundle',
    emptyOutDir: true,
    license: { fileName: 'assets/licenses.txt' },
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1024,
    rolldownOptions: { checks: { pluginTimings: false, moduleLevelDirective: false } },
  },
  server: { proxy: { '/api': node, '/v1': node } },
});
