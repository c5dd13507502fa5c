import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createClient, type Client, type Interceptor, type ServiceImpl } from '@connectrpc/connect';
import { connectNodeAdapter, createConnectTransport } from '@connectrpc/connect-node';
import { Tracking } from './gen/parcel_pb.js';

/** Serves on loopback for as long as `use` runs. */
export async function withService(
  service: ServiceImpl<typeof Tracking>,
  interceptors: Interceptor[],
  use: (client: Client<typeof Tracking>) => Promise<void>,
): Promise<void> {
  const adapter = connectNodeAdapter({ routes: (router) => router.service(Tracking, service), interceptors });
  const server = createServer(adapter).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  try {
    await use(createClient(Tracking, createConnectTransport({ baseUrl, httpVersion: '1.1' })));
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
