import type { CloudEvent } from '../events/cloud-event.js';
import type { Catalog } from '../events/event-flow.js';
import {
  type Broker,
  type Message,
  type Move,
  type Queue,
  type Receive,
  type Route,
  type Subscription,
  TransportError,
} from './broker.js';
import { renewed } from './parking.js';
import { after, Latch, Tasks } from './tasks.js';
import { reporter, type Transport, type TransportOptions, transportOn } from './transport.js';

export interface MemoryTransport<Event extends CloudEvent, Name, Publisher, Handlers> extends Transport<
  Event,
  Name,
  Publisher,
  Handlers
> {
  /** Resolves when no handler is running and no event waits for a retry. */
  idle(): Promise<void>;
  /** Delivers a message as another service would, however malformed. */
  inject(route: Route, message: Message): Promise<void>;
}

export function memoryTransport<Event extends CloudEvent, Name, Publisher, Handlers>(
  catalog: Catalog<Name>,
  options: TransportOptions = {},
): MemoryTransport<Event, Name, Publisher, Handlers> {
  const broker = new MemoryBroker();
  return {
    ...transportOn<Event, Name, Publisher, Handlers>(broker, catalog, reporter(options)),
    idle: () => broker.tasks.finished(),
    inject: (route, message) => broker.publish(route, message),
  };
}

interface Store {
  readonly routes: Route[];
  readonly ready: Message[];
  readonly takers: Set<Taker>;
  parked?: Message[];
}

interface Taker {
  room: number;
  readonly take: (message: Message) => Promise<void>;
}

class MemoryBroker implements Broker {
  readonly tasks = new Tasks();
  private readonly stores = new Map<string, Store>();
  private readonly waits = new Set<() => void>();

  setUp(queue: Queue): Promise<void> {
    this.storeOf(queue);
    return Promise.resolve();
  }

  publish({ exchange, key }: Route, message: Message): Promise<void> {
    for (const store of this.stores.values()) {
      if (store.routes.some((route) => route.exchange === exchange && route.key === key))
        this.put(store, message);
    }
    return Promise.resolve();
  }

  subscribe(queue: Queue, prefetch: number, receive: Receive): Subscription {
    const store = this.storeOf(queue);
    const running = new Tasks();
    const move: Move = (message, to) => {
      if (to === 'parkingLot') store.parked?.push(message);
      else this.wait(to, () => this.put(store, message));
      return Promise.resolve();
    };
    // As with a real broker, no handler runs inside the call that publishes.
    const take = (message: Message) => running.add(Promise.resolve().then(() => receive(message, move)));
    const taker = { room: prefetch, take };
    store.takers.add(taker);
    this.deliver(store);
    return { started: Promise.resolve(), stop: () => (store.takers.delete(taker), running.finished()) };
  }

  async *parked(queue: string): AsyncIterable<Message> {
    yield* await Promise.resolve([...this.parkingLotOf(queue).parked]);
  }

  replay(queue: string): Promise<number> {
    const { store, parked } = this.parkingLotOf(queue);
    const messages = parked.splice(0);
    for (const message of messages) this.put(store, renewed(message));
    return Promise.resolve(messages.length);
  }

  close(): Promise<void> {
    for (const end of this.waits) end();
    return Promise.resolve();
  }

  private storeOf({ name, routes, hasParkingLot }: Queue): Store {
    const store = this.stores.get(name) ?? { routes: [], ready: [], takers: new Set() };
    this.stores.set(name, store);
    store.routes.push(...routes);
    if (hasParkingLot) store.parked ??= [];
    return store;
  }

  private parkingLotOf(queue: string): { store: Store; parked: Message[] } {
    const store = this.stores.get(queue);
    if (!store?.parked) throw new TransportError(`There is no queue '${queue}.pl'.`);
    return { store, parked: store.parked };
  }

  private wait(delay: number, then: () => void): void {
    const over = new Latch();
    const end = () => (cancel(), this.waits.delete(end), over.set());
    const cancel = after(delay, () => (then(), end()));
    this.waits.add(end);
    void this.tasks.add(over.reached);
  }

  private put(store: Store, message: Message): void {
    store.ready.push(message);
    this.deliver(store);
  }

  /** The consumers of a queue take turns. */
  private deliver(store: Store): void {
    for (;;) {
      const taker = [...store.takers].find(({ room }) => room > 0);
      const message = taker && store.ready.shift();
      if (!taker || !message) return;
      store.takers.delete(taker);
      store.takers.add(taker);
      taker.room--;
      void this.tasks.add(taker.take(message).then(() => (taker.room++, this.deliver(store))));
    }
  }
}
