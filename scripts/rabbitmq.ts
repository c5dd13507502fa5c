import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, openSync, closeSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from 'amqplib';

/** A conda environment with `rabbitmq-server`, in place of Debian's. */
const PREFIX = process.env.RABBITMQ_PREFIX;
const SERVER = PREFIX
  ? join(PREFIX, 'lib/rabbitmq/sbin/rabbitmq-server')
  : '/usr/lib/rabbitmq/bin/rabbitmq-server';
/** The broker's `default_queue_type`, which RabbitMQ 3.10 lacks. */
const QUEUE_TYPE = process.env.RABBITMQ_QUEUE_TYPE;
export const LARGEST_MESSAGE = 2 ** 20;
const LOOPBACK = '127.0.0.1';
const LONGEST_START = 200_000;

/** A broker of our own, with its data in a temporary folder. */
export interface Rabbit {
  readonly url: string;
  readonly port: number;
  /** The processes that it runs now. */
  readonly pids: () => number[];
  /** Ends the server with this signal, and starts it on the same data, with a disk alarm if that is asked for. */
  restart(signal: NodeJS.Signals, hasAlarm?: boolean): Promise<void>;
  end(): Promise<void>;
}

export async function startRabbit(): Promise<Rabbit> {
  if (!existsSync(SERVER)) throw new Error(`${SERVER} is missing. Install Debian's rabbitmq-server.`);
  const home = mkdtempSync(join(tmpdir(), 'protonarrow-rabbit-'));
  const [port = 0, nodePort = 0, epmdPort = 0] = await freePorts(3);
  const url = `amqp://guest:guest@${LOOPBACK}:${port}`;
  const env = environment(home, port, nodePort, epmdPort);
  const children = new Set<ChildProcess>();
  const killAll = () => children.forEach((child) => child.kill('SIGKILL'));
  process.once('exit', killAll);

  function run(command: string, ...args: string[]): ChildProcess {
    const log = openSync(join(home, 'output.log'), 'a');
    const child = spawn(command, args, { cwd: home, env, stdio: ['ignore', log, log] });
    closeSync(log);
    children.add(child);
    return child.once('exit', () => children.delete(child));
  }

  async function stop(child: ChildProcess, signal: NodeJS.Signals): Promise<void> {
    if (children.has(child) && child.kill(signal)) await once(child, 'exit');
  }

  async function serve(hasAlarm = false): Promise<ChildProcess> {
    writeFileSync(join(home, 'rabbitmq.conf'), configuration(port, hasAlarm));
    const child = run(SERVER);
    for (
      const since = Date.now();
      children.has(child) && Date.now() - since < LONGEST_START;
      await sleep(200)
    ) {
      const connection = await connect(url).catch(() => undefined);
      if (connection) return await connection.close().then(() => child);
    }
    throw new Error(
      `RabbitMQ did not start:\n${readFileSync(join(home, 'output.log'), 'utf8').slice(-4000)}`,
    );
  }

  async function end(): Promise<void> {
    await Promise.all([...children].map((child) => stop(child, 'SIGKILL')));
    process.off('exit', killAll);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  // Left to itself, Erlang would start an epmd that outlives the broker and listens everywhere.
  run('epmd', '-address', LOOPBACK, '-port', String(epmdPort));
  let server = await serve().catch((error: Error) => end().then(() => Promise.reject(error)));
  return {
    url,
    port,
    pids: () => [...children].flatMap(({ pid }) => pid ?? []),
    async restart(signal, hasAlarm) {
      await stop(server, signal);
      server = await serve(hasAlarm);
    },
    end,
  };
}

function configuration(port: number, hasAlarm: boolean): string {
  const settings = [
    `listeners.tcp.1 = ${LOOPBACK}:${port}`,
    `disk_free_limit.absolute = ${hasAlarm ? '1000000GB' : '1MB'}`,
    `max_message_size = ${LARGEST_MESSAGE}`,
    ...(QUEUE_TYPE ? [`default_queue_type = ${QUEUE_TYPE}`] : []),
    'log.console = true',
    'log.console.level = warning',
    'log.file = false',
  ];
  return `${settings.join('\n')}\n`;
}

function environment(home: string, port: number, nodePort: number, epmdPort: number): NodeJS.ProcessEnv {
  const node = `protonarrow-${port}@localhost`;
  const flags = [
    // With a name from the start, the server does not try its port out on every interface.
    `-sname ${node} -start_epmd false -kernel inet_dist_use_interface {127,0,0,1}`,
    `-kernel inet_dist_listen_min ${nodePort} -kernel inet_dist_listen_max ${nodePort}`,
    // Idle schedulers would spin, and take the cores from the clients.
    '+sbwt none +sbwtdcpu none +sbwtdio none',
    // A retry that a restart has interrupted is taken up again after this time. The default is 3 minutes.
    '-rabbit dead_letter_worker_publisher_confirm_timeout 2000',
  ];
  return {
    PATH: PREFIX ? `${join(PREFIX, 'bin')}:${process.env.PATH}` : process.env.PATH,
    LANG: 'C.UTF-8',
    HOME: home,
    ERL_EPMD_PORT: String(epmdPort),
    ERL_EPMD_ADDRESS: LOOPBACK,
    // Makes the script `exec` Erlang, so that the child's id is the server's.
    RUNNING_UNDER_SYSTEMD: 'true',
    RABBITMQ_NODENAME: node,
    RABBITMQ_DIST_PORT: String(nodePort),
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: flags.join(' '),
    RABBITMQ_CONFIG_FILE: join(home, 'rabbitmq.conf'),
    RABBITMQ_ADVANCED_CONFIG_FILE: join(home, 'advanced.config'),
    RABBITMQ_CONF_ENV_FILE: join(home, 'rabbitmq-env.conf'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(home, 'enabled_plugins'),
    RABBITMQ_MNESIA_BASE: join(home, 'data'),
    RABBITMQ_LOG_BASE: join(home, 'log'),
  };
}

/** Below the range that the system hands out, so that no client takes one while the broker restarts. */
async function freePorts(count: number): Promise<number[]> {
  const ports: number[] = [];
  for (let port = 20_000 + (process.pid % 1000) * 10; ports.length < count; port++) {
    const server = createServer().listen(port, LOOPBACK);
    const isFree = await once(server, 'listening').then(Boolean, () => false);
    if (!isFree) continue;
    await once(server.close(), 'close');
    ports.push(port);
  }
  return ports;
}
