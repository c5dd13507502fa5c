// Runs the built library on a corpus, and prints what came of it and on how many threads.
const { join } = require('node:path');
const { threadId } = require('node:worker_threads');

const WORKED = 0;

/** The main thread dawdles until a worker has had a batch, so that workers take part however slow they start. */
module.exports.createVisitor = (_schema, { shared, dawdles, death }) => {
  const lines = [];
  return {
    visit: (_type, _value, { line }) => lines.push(line),
    flush() {
      if (threadId !== 0) Atomics.store(shared, WORKED, 1);
      else if (dawdles) Atomics.wait(shared, WORKED, 0, 400);
      if (threadId !== 0 && death === 'exit') process.exit(7);
      if (threadId !== 0 && death === 'crash') process.nextTick(() => JSON.parse('{'));
      return lines.splice(0);
    },
  };
};

async function main({ dist, schema, corpus, options, dawdles, death, counts }) {
  const { run } = require(join(dist, 'profile/run/run.js'));
  const { formatProfile } = require(join(dist, 'profile/format.js'));
  const { loadSchema } = require(join(dist, 'schema/load.js'));
  const shared = new Int32Array(new SharedArrayBuffer(4));
  let [started, order] = [0, 0];
  process.on('worker', () => started++);
  // Without a task, it is the reports of progress that dawdle, and a worker's reply that ends that.
  const replied = (reply) => reply.value && Atomics.store(shared, WORKED, 1);
  if (counts) process.on('worker', (worker) => worker.on('message', replied));
  if (counts && dawdles) options.onProgress = () => Atomics.wait(shared, WORKED, 0, 400);

  const task = {
    module: module.filename,
    createVisitor: module.exports.createVisitor,
    data: { shared, dawdles, death },
    merge: (lines) => lines.forEach((line) => (order = (order * 31 + line) | 0)),
  };
  const outcome = await run(loadSchema(schema), [corpus], options, counts ? undefined : task).then(
    ({ profile, reading }) => ({ profile: formatProfile(profile), reading, order }),
    (error) => ({ error: `${error.name}: ${error.message}` }),
  );
  console.log(JSON.stringify({ outcome, started, workersTookPart: shared[WORKED] === 1 }));
}

if (require.main === module) main(JSON.parse(process.argv[2]));
