import { ConnectError } from '@connectrpc/connect';
import { Kind } from './gen/parcel_pb.js';
import { report } from './handler.js';
import { withService } from './loopback.js';
import { events } from './traffic.js';

await withService({ report }, [], async (client) => {
  for (const event of events(1)) {
    const receipt = await client.report({ ...event, kind: Kind.SCANNED }).catch(ConnectError.from);
    console.log(receipt instanceof ConnectError ? receipt.rawMessage : receipt.text);
  }
  // => from NORTH, at Lyon
  // => Event.detail holds "delay" under KIND_SCANNED, but allows only scan.
  // => Event.detail holds "signature" under KIND_SCANNED, but allows only scan.
});
