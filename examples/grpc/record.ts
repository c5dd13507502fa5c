// Writes Event.jsonl, from the requests that the service gets.
import { withService } from './loopback.js';
import { recorder } from './recorder.js';
import { events } from './traffic.js';

await withService({ report: (_, reply) => reply(null, { text: '' }) }, [recorder], async (report) => {
  for (const event of events(40)) await report(event);
});
