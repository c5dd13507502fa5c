import { appendFileSync } from 'node:fs';
import { ServerInterceptingCall, type ServerInterceptor } from '@grpc/grpc-js';
import { Event } from './gen/parcel.js';

export const recorder: ServerInterceptor = (method, call) =>
  new ServerInterceptingCall(call, {
    start: (next) =>
      next({
        onReceiveMessage(message, pass) {
          if (method.path === '/parcel.Tracking/Report')
            appendFileSync('Event.jsonl', `${JSON.stringify(Event.toJSON(message))}\n`);
          pass(message);
        },
      }),
  });
