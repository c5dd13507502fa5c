import { appendFileSync } from 'node:fs';
import { toJsonString } from '@bufbuild/protobuf';
import type { Interceptor } from '@connectrpc/connect';

export const recorder: Interceptor = (next) => (request) => {
  if (!request.stream) {
    const { method, message } = request;
    appendFileSync(`${method.input.name}.jsonl`, `${toJsonString(method.input, message)}\n`);
  }
  return next(request);
};
