import { status } from '@grpc/grpc-js';
import { Kind, type TrackingServer } from './gen/parcel.js';
import { is } from './narrow/index.js';

export const report: TrackingServer['report'] = ({ request }, reply) => {
  if (!is('Event', request)) return reply({ code: status.INVALID_ARGUMENT });
  const place =
    request.kind === Kind.KIND_SCANNED ? request.detail.value.depot : request.origin.where.value.code;
  reply(null, { text: `seen in ${place}` });
};
