import { appendFileSync } from 'node:fs';
import { ServerInterceptingCall, type ServerInterceptor } from '@grpc/grpc-js';
import { Event } from './gen/parcel.js';

export const recorder: ServerInterceptor = (method, call) =>
  new ServerInterceptingCall(call, {
    start: (next) =>
      next({
        onReceiveMessage(message, pass) {
          if (method.path === '/parcel.Tracking/Report') {
            const bytes = Buffer.from(Event.encode(message).finish());
            appendFileSync('Event.b64', `${bytes.toString('base64')}\n`);
          }
          pass(message);
        },
      }),
  });
