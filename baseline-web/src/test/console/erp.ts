import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** A company's own system, on loopback. It refuses every record for good until it is mended. */
export async function startErp() {
  const erp = { url: '', mended: false, taken: [] as string[] };
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      if (erp.mended) {
        erp.taken.push(body);
      }
      response.writeHead(erp.mended ? 204 : 410).end();
    });
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  erp.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/records`;
  return erp;
}
