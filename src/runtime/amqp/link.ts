import { causeOf, type Message, type Report, type Route, TransportError } from './broker.js';
import { blamesAnother, type Connection, isRefusal } from './client.js';
import { Session } from './session.js';
import { after, Latch, pause } from './tasks.js';

declare const AbortController: new () => { readonly signal: object; abort(): void };

/** A broker, and how to treat it. */
export interface Endpoint {
  /** Its host and port. Errors have this and never the URL, which holds the password. */
  readonly address: string;
  /** The signal destroys the socket. */
  readonly connect: (signal: object) => Promise<Connection>;
  readonly timeout: number;
  readonly report: Report;
}

const FIRST_BACKOFF = 100;
const LONGEST_BACKOFF = 10_000;

/** A session that opens when it is needed, and opens again when it is lost. */
export class Link {
  private readonly endpoint: Endpoint;
  private readonly closed = new Latch();
  private current: Promise<Session> | undefined;
  private session: Session | undefined;
  private socket = new AbortController();
  private failures = 0;
  private lastFault: unknown;

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint;
  }

  /** Does some work, again on a new session each time that one is lost, until the timeout. */
  use<T>(
    work: (session: Session) => Promise<T>,
    isFinal: (fault: unknown) => boolean = isRefusal,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      let isLate = false;
      const cancel = after(this.endpoint.timeout, () => {
        isLate = true;
        reject(this.silence());
      });
      const attempt = async (): Promise<void> => {
        let session: Session | undefined;
        try {
          session = await (this.current ??= this.open());
          if (!isLate) resolve(await work(session));
        } catch (error) {
          const fault = session?.fault ?? error;
          const isLost = !session || session.ended.isSet;
          if (isLost && !isFinal(fault) && !isLate && !this.closed.isSet) return void attempt();
          reject(this.errorOf(fault));
        }
        cancel();
      };
      void attempt();
    });
  }

  /** As `use`, for work that publishes a message. It goes on if the broker has refused another. */
  publish(route: Route, message: Message, work: (session: Session) => Promise<void>): Promise<void> {
    return this.use(work, (fault) => isRefusal(fault) && !blamesAnother(fault, route, message));
  }

  /** Waits until the timeout for work on the present session, which cannot be done again on another. */
  within<T>(work: Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const cancel = after(this.endpoint.timeout, () => reject(this.silence()));
      work.then(resolve, (error) => reject(this.errorOf(this.session?.fault ?? error))).finally(cancel);
    });
  }

  errorOf(fault: unknown): TransportError {
    if (fault instanceof TransportError) return fault;
    return new TransportError(`RabbitMQ at ${this.endpoint.address}: ${causeOf(fault)}`);
  }

  /** It always disconnects. It rejects if the broker was not reading, as what was sent last may then be lost. */
  async close(): Promise<void> {
    if (this.closed.isSet) return;
    this.closed.set();
    const closing = this.current?.then((session) => session.close());
    if (closing) await pause(this.endpoint.timeout, closing);
    // A broker that does not read would never close its side, and the process could not end.
    this.socket.abort();
    const alarm = this.session?.alarm;
    if (alarm !== undefined) throw this.errorOf(`The connection was cut. ${aboutAlarm(alarm)}`);
  }

  private silence(): TransportError {
    const alarm = this.session?.alarm;
    const last = this.lastFault === undefined ? '' : `The last fault was: ${causeOf(this.lastFault)}`;
    const why = alarm === undefined ? last : aboutAlarm(alarm);
    return this.errorOf(`No answer within ${this.endpoint.timeout} ms. ${why}`.trim());
  }

  private async open(): Promise<Session> {
    // At random within the upper half, so that the clients of a restarted broker do not all come at once.
    const backoff = Math.min(FIRST_BACKOFF * 2 ** (this.failures - 1), LONGEST_BACKOFF);
    const wait = this.failures === 0 ? 0 : (backoff * (1 + Math.random())) / 2;
    if (await this.closed.within(wait)) throw new Error('The connection was closed.');
    try {
      this.socket = new AbortController();
      const session = await Session.open(await this.endpoint.connect(this.socket.signal));
      this.session = session;
      const since = Date.now();
      this.lastFault = undefined;
      void session.ended.reached.then(() => {
        // A message that was too large says nothing of the broker's health.
        if (Date.now() - since > LONGEST_BACKOFF || /max size/.test(causeOf(session.fault)))
          this.failures = 0;
        if (session.fault) this.lose(session.fault);
      });
      return session;
    } catch (error) {
      this.lose(error);
      throw error;
    }
  }

  private lose(fault: unknown): void {
    this.current = this.session = undefined;
    this.failures++;
    this.lastFault = fault;
    if (!this.closed.isSet) this.endpoint.report(this.errorOf(fault));
  }
}

function aboutAlarm(reason: string): string {
  return `The broker has an alarm (${reason}), and takes no messages until it clears.`;
}
