// The entry point of a worker thread.
import { on } from 'node:events';
import { createRequire } from 'node:module';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { link } from '../../schema/link.js';
import { Job } from './job.js';
import type { Task } from './reading.js';
import { failureOf, type Reply, type Request, type Setup } from './protocol.js';

async function serve(port: MessagePort, { declarations, plan, task }: Setup): Promise<void> {
  const schema = link(declarations);
  const exported = task && (createRequire(__filename)(task.module) as Task<unknown, unknown>);
  const job = new Job(schema, plan, exported?.createVisitor(schema, task?.data));
  const reply = (message: Reply) => port.postMessage(message);

  reply('ready');
  for await (const [request] of on(port, 'message') as AsyncIterable<[Request]>) {
    try {
      reply({ value: request === 'finish' ? job.finish() : await job.read(request) });
    } catch (error) {
      reply(failureOf(error));
    }
  }
}

if (parentPort) void serve(parentPort, workerData as Setup);
