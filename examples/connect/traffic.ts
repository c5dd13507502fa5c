// Stands in for the service's real clients.
import { create } from '@bufbuild/protobuf';
import { timestampNow } from '@bufbuild/protobuf/wkt';
import { EventSchema, Kind, type Event } from './gen/parcel_pb.js';

const CASES = [
  { kind: Kind.SCANNED, detail: { case: 'scan', value: { depot: 'Lyon' } } },
  { kind: Kind.DELAYED, detail: { case: 'delay', value: { reason: 'snow' } } },
  { kind: Kind.DELIVERED, detail: { case: 'signature', value: { name: 'the porter' } } },
] as const;

export function events(parcels: number): Event[] {
  return Array.from({ length: parcels }, (_, number) =>
    CASES.map((each) =>
      create(EventSchema, {
        parcel: `P-${number}`,
        at: timestampNow(),
        origin: { where: { case: 'warehouse', value: { code: 'NORTH' } } },
        ...each,
      }),
    ),
  ).flat();
}
