// Stands in for the service's real clients.
import { Kind, type Event } from './gen/parcel.js';

const CASES = [
  { kind: Kind.KIND_SCANNED, detail: { $case: 'scan', value: { depot: 'Lyon' } } },
  { kind: Kind.KIND_DELAYED, detail: { $case: 'delay', value: { reason: 'snow' } } },
  { kind: Kind.KIND_DELIVERED, detail: { $case: 'signature', value: { name: 'the porter' } } },
] as const;

export function events(parcels: number): Event[] {
  const origin = { where: { $case: 'warehouse', value: { code: 'NORTH' } } } as const;
  return Array.from({ length: parcels }, (_, number) =>
    CASES.map((each) => ({ parcel: `P-${number}`, at: new Date(), origin, ...each })),
  ).flat();
}
