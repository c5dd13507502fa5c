const ENUMS = 100;

/** A schema of so many messages that refer to each other, with the common kinds of field. */
export function largeSchema(messages: number): string {
  const enums = Array.from(
    { length: ENUMS },
    (_, at) => `enum State${at} { STATE${at}_UNKNOWN = 0; STATE${at}_OPEN = 1; STATE${at}_DONE = 2; }`,
  );
  const declared = Array.from({ length: messages }, (_, at) => {
    const other = (step: number) => `Item${(at * 7 + step) % messages}`;
    const oneof = at % 4 === 0 ? `oneof source { string url = 9; ${other(4)} inline_item = 10; }` : '';
    return `message Item${at} {
      string display_name = 1; int64 item_id = 2; bool is_active = 3; State${at % ENUMS} state = 4;
      ${other(1)} parent = 5; repeated ${other(2)} children = 6; map<string, ${other(3)}> by_key = 7;
      repeated double weights = 8; ${oneof}
    }`;
  });
  return ['syntax = "proto3";', 'package large.v1;', ...enums, ...declared].join('\n');
}
