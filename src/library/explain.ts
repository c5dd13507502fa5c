import type { Corpus } from '../corpus/model.js';
import type { Profile } from '../profile/model.js';
import type { Reading, ReadOptions } from '../profile/run/model.js';
import { run } from '../profile/run/run.js';
import { findExamples, withExamples } from '../inspect/explain/examples.js';
import type { Example, Explanation } from '../inspect/explain/explain.js';
import { findSubject } from '../inspect/explain/subject.js';
import type { Schema } from '../schema/model.js';
import { evidenceOf, type TypeOptions } from './evidence.js';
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
  const evidence = await evidenceOf(schema, profile, options);
  const { explainSubject, placesOf } = await import('../inspect/explain/explain.js');
  const subject = findSubject(evidence, name);
  const explanation = explainSubject(evidence, subject);
  return {
    explanation,
    async readExamples(corpora, readOptions) {
      const found = new Map<string, Example>();
      const { reading } = await run(
        schema,
        corpora.map((corpus) => withRootOf([profile], corpus)),
        readOptions,
        findExamples(placesOf(evidence, subject), found),
      );
      return { explanation: withExamples(explanation, found), reading };
    },
  };
}
