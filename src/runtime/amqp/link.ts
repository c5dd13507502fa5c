import { causeOf, type Report, TransportError } from './broker.js';
import { type Connection, isRefusal } from './client.js';
import { Session } from './session.js';
import { after, Latch, pause } from './tasks.js';

/** A broker, and how to treat it. */
export interface Endpoint {
  /** Its host and port. Errors have this and never the URL, which holds the password. */
  readonly address: string;
  readonly connect: () => Promise<Connection>;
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
  private failures = 0;
  private lastFault: unknown;

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint;
  }

  /** Does some work, again on a new session each time that one is lost, until the timeout. */
  use<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const { timeout } = this.endpoint;
    return new Promise((resolve, reject) => {
      let isLate = false;
      const cancel = after(timeout, () => {
        isLate = true;
        const last = this.lastFault === undefined ? '' : ` The last fault was: ${causeOf(this.lastFault)}`;
        reject(this.errorOf(`No answer within ${timeout} ms.${last}`));
      });
      const attempt = async (): Promise<void> => {
        let session: Session | undefined;
        try {
          session = await (this.current ??= this.open());
          if (!isLate) resolve(await work(session));
        } catch (error) {
          const fault = session?.fault ?? error;
          const isLost = !session || session.ended.isSet;
          if (isLost && !isRefusal(fault) && !isLate && !this.closed.isSet) return void attempt();
          reject(this.errorOf(fault));
        }
        cancel();
      };
      void attempt();
    });
  }

  errorOf(fault: unknown): TransportError {
    if (fault instanceof TransportError) return fault;
    return new TransportError(`RabbitMQ at ${this.endpoint.address}: ${causeOf(fault)}`);
  }

  async close(): Promise<void> {
    this.closed.set();
    const closing = this.current?.then((session) => session.close());
    if (closing) await pause(this.endpoint.timeout, closing);
  }

  private async open(): Promise<Session> {
    // At random within the upper half, so that the clients of a restarted broker do not all come at once.
    const backoff = Math.min(FIRST_BACKOFF * 2 ** (this.failures - 1), LONGEST_BACKOFF);
    await pause(this.failures === 0 ? 0 : (backoff * (1 + Math.random())) / 2, this.closed.reached);
    if (this.closed.isSet) throw new Error('The connection was closed.');
    try {
      const session = await Session.open(await this.endpoint.connect());
      const since = Date.now();
      this.lastFault = undefined;
      void session.ended.reached.then(() => {
        if (Date.now() - since > LONGEST_BACKOFF) this.failures = 0;
        if (session.fault) this.lose(session.fault);
      });
      return session;
    } catch (error) {
      this.lose(error);
      throw error;
    }
  }

  private lose(fault: unknown): void {
    this.current = undefined;
    this.failures++;
    this.lastFault = fault;
    if (!this.closed.isSet) this.endpoint.report(this.errorOf(fault));
  }
}
