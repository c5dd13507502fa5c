import { Kind } from './gen/parcel.js';
import { report } from './handler.js';
import { withService } from './loopback.js';
import { events } from './traffic.js';

await withService({ report }, [], async (send) => {
  for (const event of events(1).slice(0, 2)) {
    const receipt = await send({ ...event, kind: Kind.KIND_SCANNED }).catch(() => ({ text: 'refused' }));
    console.log(receipt.text);
  }
  // => seen in Lyon
  // => refused
});
