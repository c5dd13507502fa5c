import { CloudEvent, HTTP } from 'cloudevents';
import fc from 'fast-check';
import { inferMessages } from '../../src/index.js';
import { compile, generateInto, load } from '../helpers/compile.js';
import { writeFiles } from '../helpers/files.js';
import { schema } from './shop.js';

const MODES = ['structured', 'binary'] as const;
const type = 'shop.OrderPlaced';
const data = { orderId: 'é-1', cents: '250', payment: { card: 'visa' } };
const EVENT = { specversion: '1.0', id: '7', source: '/shop', type, data };
const HEADERS = { 'ce-specversion': '1.0', 'ce-id': '7', 'ce-source': '/shop', 'ce-type': type };
const base64 = (content: string | Uint8Array) => Buffer.from(content).toString('base64');

let folder: string;
let shop: any;
beforeAll(async () => {
  const options = { emit: ['events', 'codec'], eventOption: 'event', exact: true } as const;
  folder = await generateInto(schema, inferMessages(schema, type, [data]), options);
  shop = load(folder);
});

async function published(options: object, attributes?: object, payload: object = data) {
  const send = jest.fn();
  await shop.createPublisher(send, options).orderPlaced(payload, attributes);
  return send.mock.calls[0]?.[0];
}

async function dispatched(incoming: unknown, options?: object) {
  const orderPlaced = jest.fn();
  expect(await shop.dispatch({ orderPlaced }, incoming, options)).toBe(true);
  const [[payload, event]] = orderPlaced.mock.calls;
  expect(payload).toBe(event.data);
  return event;
}

describe.each(MODES)('in %s mode', (mode) => {
  const attributes = {
    subject: 'orders/1',
    time: '2024-01-31T09:30:00.000Z',
    dataschema: 'urn:a',
    tenant: 'b',
  };

  test('the cloudevents package reads what we publish', async () => {
    const event = HTTP.toEvent(
      await published({ mode, source: '/shop' }, { id: '7', ...attributes }),
    ) as CloudEvent;
    expect(event.validate()).toBe(true);
    expect(event.toJSON()).toEqual({ ...EVENT, ...attributes, datacontenttype: 'application/json' });
  });

  test.each([
    ['JSON', data],
    ['JSON as bytes', Buffer.from(JSON.stringify(data))],
  ])('we dispatch what it writes, with %s', async (_, payload) => {
    const written = new CloudEvent({ ...EVENT, ...attributes, subject: '100% of it', data: payload });
    const expected = { ...EVENT, ...attributes, subject: '100% of it' };
    expect(await dispatched(HTTP[mode](written))).toMatchObject(expected);
    expect(await dispatched(written)).toMatchObject(expected);
  });

  test('protobuf data is read with the codec', async () => {
    const bytes = Buffer.from(shop.encode('OrderPlaced', data));
    const request = HTTP[mode](
      new CloudEvent({ ...EVENT, datacontenttype: 'application/protobuf', data: bytes }),
    );
    expect((await dispatched(request, { decode: shop.decode })).data).toEqual(data);
    await expect(dispatched(request)).rejects.toThrow('give dispatch the option "decode"');
  });

  test('any subject comes through a Request', async () => {
    const property = fc.asyncProperty(
      fc.string({
        unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom(...'%20" \\\n')),
      }),
      async (subject) => {
        fc.pre(subject !== '');
        const request = new Request('https://shop.example', {
          method: 'POST',
          ...(await published({ mode }, { subject })),
        });
        const event = await dispatched({ headers: request.headers, body: await request.arrayBuffer() });
        expect(event).toMatchObject({ subject, data });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

describe('publishing', () => {
  test('needs no option, and gives each event an id and a time', async () => {
    const [first, second] = [await published({}), await published({}, { id: undefined, subject: undefined })];
    expect(HTTP.toEvent(first)).toMatchObject({ source: '/', data });
    const [a, b] = [JSON.parse(first.body), JSON.parse(second.body)];
    expect(b).toEqual({
      ...a,
      id: expect.stringMatching(/^[\da-f]{32}$/),
      time: expect.stringMatching(/Z$/),
    });
    expect(b.id).not.toBe(a.id);
  });

  test('percent-encodes headers', async () => {
    const { headers } = await published(
      { mode: 'binary' },
      { subject: 'a/b "€" 5%\n😀', tries: 2, last: true },
    );
    const subject = 'a/b%20%22%E2%82%AC%22%205%25%0A%F0%9F%98%80';
    expect(headers).toMatchObject({ 'ce-subject': subject, 'ce-tries': '2', 'ce-last': 'true' });
    expect(headers).not.toHaveProperty('ce-datacontenttype');
  });

  test.each([
    [{ traceId: 'a' }, data, '"traceId" cannot name an attribute'],
    [{ share: 0.5 }, data, '"share" must be a string, a boolean or a 32-bit integer, found 0.5'],
    [{ id: '' }, data, '"id" must be a string that is not empty'],
    [{ time: 'today' }, data, '"time" must be a timestamp'],
    [{}, { payment: { voucher: 'a' } }, 'at payment: OrderPlaced.payment holds "voucher"'],
  ])('refuses %j with %j', async (attributes, payload, cause) => {
    await expect(published({}, attributes, payload)).rejects.toThrow(cause);
  });

  test("fails with the transport's error", async () => {
    const error = new Error('down');
    await expect(shop.createPublisher(() => Promise.reject(error)).orderPlaced(data)).rejects.toBe(error);
  });
});

describe('dispatch', () => {
  const text = JSON.stringify(EVENT);
  const body = JSON.stringify(data);

  test.each([
    ['text', text],
    ['bytes with a byte order mark', Buffer.from(`\ufeff${text}`)],
    ['null attributes', { ...EVENT, subject: null, data_base64: null }],
    ['data_base64', { ...EVENT, data: undefined, data_base64: base64(body), datacontenttype: 'a/b+json' }],
    ['a parsed body', { headers: { 'Content-Type': 'Application/CloudEvents+JSON' }, body: EVENT }],
    ['parsed data', { headers: new Map(Object.entries(HEADERS)), body: data }],
    [
      'quotes and needless escapes',
      { headers: { ...HEADERS, 'ce-id': ' "\\7" ', 'ce-source': '%2fshop' }, body },
    ],
  ])('reads %s', async (_, incoming) => {
    expect(await dispatched(incoming)).toMatchObject(EVENT);
  });

  test('takes no data for an empty message', async () => {
    expect((await dispatched({ headers: HEADERS, body: '' })).data).toEqual({});
    expect((await dispatched({ ...EVENT, data: undefined })).data).toEqual({});
  });

  test.each([
    [null, 'must be an object, found null'],
    ['{', 'The event is not JSON'],
    [[EVENT], 'one by one'],
    [{ ...EVENT, specversion: '0.3' }, '"specversion" is "0.3"'],
    [{ ...EVENT, source: undefined }, '"source" must be a string'],
    [
      { ...EVENT, type: 'toString' },
      '"toString" is unknown. The types are "shop.OrderPlaced", "shop.OrderShipped".',
    ],
    [{ ...EVENT, data: { cents: 1 } }, /shop.OrderPlaced event "7" is refused.*at cents: Found 1/s],
    [{ ...EVENT, data_base64: '!' }, '"data_base64" must be base64'],
    [{ ...EVENT, data_base64: base64(Uint8Array.of(0x22, 0xff, 0x22)) }, 'data is not JSON'],
    [{ headers: {}, body: text }, 'neither the header ce-specversion'],
    [{ headers: { ...HEADERS, 'ce-id': '%C0%A0' }, body }, 'ce-id is not percent-encoded UTF-8'],
    [{ headers: { ...HEADERS, 'content-type': 'text/plain' }, body }, 'its content type is "text/plain"'],
    [new Request('https://shop.example', { method: 'POST', headers: HEADERS, body }), 'Read the body first'],
    [{ headers: HEADERS }, 'Read the body first'],
  ])('refuses %j before any handler or interceptor', async (incoming, cause) => {
    const called = jest.fn();
    const dispatching = shop.dispatch({ orderPlaced: called }, incoming, { interceptors: [called] });
    await expect(dispatching).rejects.toThrow(cause);
    await expect(dispatching).rejects.toThrow(shop.EventError);
    expect(called).not.toHaveBeenCalled();
  });

  test("says when no handler ran, and passes on a handler's error", async () => {
    class Handlers {
      error = new Error('full');
      async orderPlaced() {
        throw this.error;
      }
    }
    const handlers = new Handlers();
    await expect(shop.dispatch(handlers, EVENT)).rejects.toBe(handlers.error);
    expect(await shop.dispatch({}, EVENT)).toBe(false);
  });
});

test('interceptors wrap both sides, and may change or drop an event', async () => {
  const log: string[] = [];
  const note = (name: string) => async (event: any, next: any) => {
    log.push(name);
    await next({ ...event, via: (event.via ?? '') + name });
    log.push(`/${name}`);
  };
  const handlers = { orderPlaced: (_: unknown, { via }: any) => log.push(via) };
  const send = (request: unknown) =>
    shop.dispatch(handlers, request, { interceptors: [note('c'), note('d')] });
  await shop.createPublisher(send, { interceptors: [note('a'), note('b')] }).orderPlaced(data);
  expect(log.join(' ')).toBe('a b c d abcd /d /c /b /a');

  const drop = { interceptors: [() => {}] };
  expect(await published(drop)).toBeUndefined();
  expect(await shop.dispatch(handlers, EVENT, drop)).toBe(false);
});

test('the types take right uses and refuse wrong ones', () => {
  writeFiles(folder, {
    'use.ts': `
      import { type CloudEvent, HTTP } from 'cloudevents';
      import { createPublisher, decode, dispatch, type EventHandlers, type EventMap, type Interceptor } from './index.js';

      const trace: Interceptor = (event, next) =>
        next({ ...event, card: event.type === 'shop.OrderPlaced' && event.data.payment?.card });
      const placed: EventMap['shop.OrderPlaced'] = { payment: { card: 'visa' } };
      const handlers: EventHandlers = { orderPlaced: ({ cents }, { id }) => cents + id, async orderShipped() {} };
      const publisher = createPublisher((request) => HTTP.toEvent(request), { interceptors: [trace] });
      void publisher.orderPlaced(placed, { subject: 'a', tries: 1 });

      declare const theirs: CloudEvent;
      declare const request: Request;
      void [dispatch(handlers, theirs), dispatch(handlers, HTTP.binary(theirs), { decode, interceptors: [trace] })];
      void dispatch(handlers, { headers: request.headers, body: await request.text() });

      // @ts-expect-error The corpus has no voucher.
      void publisher.orderPlaced({ payment: { voucher: 'a' } });
      // @ts-expect-error An event has no handler.
      export const few: EventHandlers = { orderPlaced() {} };
      // @ts-expect-error There is no such event.
      void dispatch({ orderLost() {} }, '');`,
  });
  expect(compile(folder, 7, { types: ['node'], skipLibCheck: true })).toEqual([]);
});
