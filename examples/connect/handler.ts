import { Code, ConnectError } from '@connectrpc/connect';
import * as pb from './gen/parcel_pb.js';
import { is, validate, type Event } from './narrow/index.js';

export function report(request: pb.Event): { text: string } {
  if (is('Event', request)) return { text: describe(request) };
  throw new ConnectError(validate('Event', request)[0]?.message ?? '', Code.InvalidArgument);
}

function describe(event: Event): string {
  switch (event.kind) {
    case pb.Kind.SCANNED:
      return `from ${event.origin.where.value.code}, at ${event.detail.value.depot}`;
    case pb.Kind.DELAYED:
      return `late: ${event.detail.value.reason}`;
    case pb.Kind.DELIVERED:
      return `signed by ${event.detail.value.name}`;
  }
}
