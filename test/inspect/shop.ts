import { formatProfile, inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';
import { scratch } from '../helpers/files.js';

export const HOSTILE = `</script><script>window.owned = 1</script><img src="x.png" onerror="window.owned = 1"> <!-- &amp;`;

const SOURCE = `syntax = "proto3";
package shop;
import "google/protobuf/any.proto";

message Order {
  // ${HOSTILE}
  Node payment = 1;
  repeated Node rows = 2;
  Node spare = 3;
  Node left = 4;
  Node right = 5;
  Node middle = 6;
  Node other = 7;
  Address ship_to = 8;
  int64 total_cents = 9;
  Status status = 10;
  google.protobuf.Any extra = 11;
  oneof delivery {
    string pickup = 12;
    Address courier = 13;
    bool mail = 14;
  }
  map<string, Node> by_name = 15;
  List bundle = 16;
  double weight = 17;
}
message Node {
  oneof kind {
    Leaf card = 1;
    Leaf cash = 2;
    Leaf gift_card = 3;
    Leaf cheque = 4;
    Leaf coin = 5;
    Leaf barter = 6;
    List list = 7;
  }
}
message List { repeated Node items = 1; }
message Leaf {}
message Address { string city = 1; Node door = 2; }
message Note { Node about = 1; }
enum Status { OPEN = 0; PAID = 1; LOST = 2; }
`;

export const schema = schemaFromSources({ 'shop.proto': SOURCE });

export const profileOf = (orders: readonly unknown[]) => inferMessages(schema, 'Order', orders);

export const times = <T>(count: number, value: T): T[] => Array.from({ length: count }, () => value);

/** An order for each variant, in one field. */
export const paid = (field: string, ...variants: string[]) =>
  variants.map((variant) => ({ [field]: { [variant]: {} } }));

/** Enough slots with the same variants to make a family of them. */
export const alike = (...variants: string[]) =>
  ['left', 'right', 'middle'].flatMap((field) => paid(field, ...variants));

/** A folder with the schema, a config, and for each name its `.jsonl` and its `.profile.json`. */
export function shop(corpora: Record<string, readonly unknown[]>, config: object = {}): string {
  const files = Object.entries(corpora).flatMap(([name, orders]) => [
    [`${name}.jsonl`, orders.map((order) => `${JSON.stringify(order)}\n`).join('')],
    [`${name}.profile.json`, formatProfile(profileOf(orders))],
  ]);
  const settings = {
    schema: 'shop.proto',
    type: 'Order',
    profile: `${Object.keys(corpora)[0]}.profile.json`,
    ...config,
  };
  return scratch({
    'shop.proto': SOURCE,
    'protonarrow.config.json': JSON.stringify(settings),
    ...Object.fromEntries(files),
  });
}
