import { join } from 'node:path';
import { CloudEvent, HTTP } from 'cloudevents';
import fc from 'fast-check';
import { infer, inferMessages } from '../../src/index.js';
import { compile, generateInto, load } from '../helpers/compile.js';
import { scratch, writeFiles } from '../helpers/files.js';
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
        unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom(...'%20" \\')),
      }),
      async (subject) => {
        fc.pre(/^[^\p{Cc}\p{NChar}]+$/u.test(subject));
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
      { subject: 'a/b "€" 5%😀', tries: 2, last: true },
    );
    const subject = 'a/b%20%22%E2%82%AC%22%205%25%F0%9F%98%80';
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

  describe.each(MODES)('in %s mode', (mode) => {
    test.each([
      ...['my service', 'é', '/100%', 'a#b#c', '1a:b', '/a[0]', '//host:port', 'a\\b'].map((source) => ({
        source,
      })),
      ...['a\ud83d', 'a\nb', '\x7f', '\x85', '\ufffe'].map((subject) => ({ subject })),
      { id: '\0' },
      { tenant: '\udc00' },
      { dataschema: '/no/scheme' },
      { dataschema: 'https://a b' },
    ])('%j is refused before anything is sent', async (attributes) => {
      const send = jest.fn();
      const publishing = shop.createPublisher(send, { mode }).orderPlaced(data, attributes);
      await expect(publishing).rejects.toThrow(shop.EventError);
      await expect(publishing).rejects.toThrow(`"${Object.keys(attributes)[0]}" must be`);
      expect(send).not.toHaveBeenCalled();
    });

    test("an interceptor's attributes are checked too", async () => {
      const interceptors = [(event: any, next: any) => next({ ...event, datacontenttype: 'json\r\n' })];
      await expect(published({ mode, interceptors })).rejects.toThrow('must be a media type');
    });
  });

  test.each([
    'checkout',
    'urn:uuid:6e8bc430',
    'mailto:a@shop.example',
    'https://me:pw@[::1]:80/a%20b?c=/d?#e',
    '//shop.example',
    './a:b',
    '1-555-123-4567',
  ])('the source %s is sent', async (source) => {
    expect(JSON.parse((await published({ source })).body).source).toBe(source);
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

  test.each(['cloudEvents:', 'cloudEvents_'])("reads the AMQP binding's %s headers", async (prefix) => {
    const attributes = { specversion: '1.0', id: '7', source: '/shop', type, subject: '5%20', tries: 2 };
    const headers = Object.fromEntries(
      Object.entries(attributes).map(([name, value]) => [prefix + name, value]),
    );
    const expected = { ...attributes, data };
    expect(await dispatched({ headers, body })).toEqual(expected);
    const timed = { ...headers, [`${prefix}time`]: { '!': 'timestamp', value: 86_400 }, 'x-death': [] };
    expect(await dispatched({ properties: { headers: timed }, content: Buffer.from(body) })).toEqual({
      ...expected,
      time: '1970-01-02T00:00:00.000Z',
    });
  });

  test('reads a batch in order', async () => {
    const batch = [EVENT, { ...EVENT, type: 'shop.OrderShipped', data: {} }, { ...EVENT, id: '8' }];
    const request = {
      headers: { 'content-type': 'application/cloudevents-batch+json' },
      body: JSON.stringify(batch),
    };
    const ids: string[] = [];
    const handlers = { orderPlaced: (_: unknown, { id }: any) => ids.push(id) };
    for (const incoming of [batch, request]) expect(await shop.dispatch(handlers, incoming)).toBe(true);
    expect(ids).toEqual(['7', '8', '7', '8']);
    expect(await shop.dispatch(handlers, '[]')).toBe(false);
  });

  // A line feed and a brace, as JSON might start.
  const long = { orderId: 'x'.repeat(123) };

  test.each([
    [{ data_base64: 'CgFh' }, { orderId: 'a' }],
    [{ data_base64: base64(`\n{${long.orderId}`) }, long],
    [{ data_base64: 'CgM_Pz4' }, { orderId: '??>' }],
    [{ data_base64: base64(`\ufeff\n${body}`) }, data],
    [{ data_base64: '', datacontenttype: 'application/json' }, {}],
    [{ data_base64: base64('null'), datacontenttype: 'application/json' }, {}],
    [{ data: null }, {}],
    [{ data: body }, data],
  ])('agrees with the corpus reader on %j', async (fields, expected) => {
    const event = { ...EVENT, data: undefined, ...fields };
    expect((await dispatched(event, { decode: shop.decode })).data).toEqual(expected);
    const paths = [join(scratch({ 'a.json': JSON.stringify(event) }), 'a.json')];
    const { profile } = await infer(schema, { paths, format: 'cloudevents' });
    expect(profile).toEqual(inferMessages(schema, type, [expected]));
  });

  test('does not take a body with no content type for JSON', async () => {
    const request = { headers: HEADERS, body: shop.encode('OrderPlaced', data) };
    expect((await dispatched(request, { decode: shop.decode })).data).toEqual(data);
  });

  test('takes no data for an empty message', async () => {
    expect((await dispatched({ headers: HEADERS, body: '' })).data).toEqual({});
    expect((await dispatched({ ...EVENT, data: undefined })).data).toEqual({});
  });

  test.each([
    [null, 'must be an object, found null'],
    ['{', 'The event is not JSON'],
    [[EVENT, { ...EVENT, id: 7 }], 'Event 2 of the batch: The event\'s "id"'],
    [[EVENT, { ...EVENT, id: '8', data: { cents: 1 } }], 'event "8" is refused'],
    ...['+protobuf', '-batch+protobuf', '+avro'].map((format) => [
      { headers: { 'content-type': `application/cloudevents${format}; a=b` }, body: Buffer.of(10, 1, 55) },
      `in the format "application/cloudevents${format}"`,
    ]),
    [Buffer.from('\n\x017\x12\x01/\x1a\x031.0'), 'in the format "application/cloudevents+protobuf"'],
    [{ properties: {}, content: Buffer.from(body) }, 'neither the header'],
    [{ ...EVENT, specversion: '0.3' }, '"specversion" is "0.3"'],
    [{ ...EVENT, source: undefined }, '"source" must be a string'],
    [
      { ...EVENT, type: 'toString' },
      '"toString" is unknown. The types are "shop.OrderPlaced", "shop.OrderShipped".',
    ],
    [{ ...EVENT, data: { cents: 1 } }, /shop.OrderPlaced event "7" is refused.*at cents: Found 1/s],
    [{ ...EVENT, data_base64: '!' }, '"data_base64" must be base64'],
    [
      { ...EVENT, data_base64: base64(Uint8Array.of(0x22, 0xff, 0x22)), datacontenttype: 'text/json' },
      'data is not JSON',
    ],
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
