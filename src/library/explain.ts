import type { Corpus } from '../corpus/corpus.js';
import type { Profile } from '../profile/profile.js';
import type { Reading, ReadOptions } from '../profile/run/reading.js';
import { run } from '../profile/run/run.js';
import { findExamples, withExamples } from '../inspect/explain/examples.js';
import type { Example, Explanation } from '../inspect/explain/explain.js';
import { findTopic } from '../inspect/explain/topic.js';
import type { Schema } from '../schema/schema.js';
import { viewOf, type TypeOptions } from './view.js';
import { checkedCorpora } from './infer.js';
import { withRootOf } from './profiles.js';
import { checkedOptions } from './settings/config.js';

/** Says why a field, a oneof, a container's items, a message or a family has its type. A corpus adds examples. */
export async function explain(
  schema: Schema,
  profile: Profile,
  name: string,
  options: TypeOptions & ReadOptions = {},
  corpus?: Corpus | readonly Corpus[],
): Promise<Explanation> {
  const { explanation, readExamples } = await startExplaining(schema, profile, name, options);
  return corpus
    ? (await readExamples(checkedCorpora(corpus), checkedOptions(options))).explanation
    : explanation;
}

interface Explaining {
  readonly explanation: Explanation;
  readonly readExamples: (
    corpora: readonly Corpus[],
    options: ReadOptions,
  ) => Promise<{ explanation: Explanation; reading: Reading }>;
}

/** `explain` in two steps, for a front end that tells of the reading. */
export async function startExplaining(
  schema: Schema,
  profile: Profile,
  name: string,
  options: TypeOptions,
): Promise<Explaining> {
  const view = await viewOf(schema, profile, options);
  const { explainTopic, placesOf } = await import('../inspect/explain/explain.js');
  const topic = findTopic(view, name);
  const explanation = explainTopic(view, topic);
  return {
    explanation,
    async readExamples(corpora, readOptions) {
      const found = new Map<string, Example>();
      const { reading } = await run(
        schema,
        corpora.map((corpus) => withRootOf([profile], corpus)),
        readOptions,
        findExamples(placesOf(view, topic), found),
      );
      return { explanation: withExamples(explanation, found), reading };
    },
  };
}
