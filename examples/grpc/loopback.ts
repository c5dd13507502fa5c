import { promisify } from 'node:util';
import { credentials, Server, ServerCredentials, type ServerInterceptor } from '@grpc/grpc-js';
import {
  TrackingClient,
  TrackingService,
  type Event,
  type Receipt,
  type TrackingServer,
} from './gen/parcel.js';

/** Serves on loopback for as long as `use` runs. */
export async function withService(
  service: TrackingServer,
  interceptors: ServerInterceptor[],
  use: (report: (event: Event) => Promise<Receipt>) => Promise<void>,
): Promise<void> {
  const server = new Server({ interceptors });
  server.addService(TrackingService, service);
  const port = await promisify(server.bindAsync).call(
    server,
    '127.0.0.1:0',
    ServerCredentials.createInsecure(),
  );
  const client = new TrackingClient(`127.0.0.1:${port}`, credentials.createInsecure(), {
    'grpc.enable_http_proxy': 0,
  });
  try {
    await use(promisify<Event, Receipt>(client.report.bind(client)));
  } finally {
    client.close();
    server.forceShutdown();
  }
}
