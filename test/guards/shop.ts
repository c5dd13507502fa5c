import { inferMessages } from '../../src/index.js';
import { schemaFromSources } from '../../src/schema/load.js';

export const SOURCE = `
syntax = "proto3";
package shop;
import "google/protobuf/any.proto";
import "google/protobuf/duration.proto";
import "google/protobuf/empty.proto";
import "google/protobuf/struct.proto";
import "google/protobuf/timestamp.proto";

// What a customer bought.
//
// Only the first paragraph goes into the JSON Schema.
message Order {
  int64 order_id = 1;
  int32 count = 2;
  Status status = 3;
  Price price = 4;
  repeated Item items = 5;
  map<int32, Item> shelves = 6;
  google.protobuf.Any extra = 7;
  google.protobuf.Any spare = 8;
  google.protobuf.Struct notes = 9;
  google.protobuf.Timestamp placed = 10;
  string coupon = 11 [deprecated = true];
  oneof payment { string card = 12; string cash = 13; string voucher = 14; }
}
enum Status { STATUS_UNSPECIFIED = 0; OPEN = 1; PAID = 2; }
message Item { string name = 1; Price price = 2; }
message Price { oneof kind { Fixed fixed = 1; Sum sum = 2; Prices best = 3; Fixed free = 4; } }
message Prices { repeated Price prices = 1; }
message Fixed { int32 cents = 1; }
message Sum { Price left = 1; Price right = 2; }
message Gift { Item item = 1; google.protobuf.Duration wait = 2; google.protobuf.Empty nothing = 3; }
`;

export const schema = schemaFromSources({ 'shop.proto': SOURCE });

export const fixed = (cents = 1) => ({ fixed: { cents } });

export const packed = (name: string, fields: object = {}) => ({
  '@type': `type.googleapis.com/${name}`,
  ...fields,
});

/** A sum of this many terms, which nests twice as many messages. */
export function sum(terms: number, first: object = fixed()): any {
  let price = first;
  for (let term = 1; term < terms; term++) price = { sum: { left: price, right: fixed() } };
  return price;
}

export const ORDERS = [
  { orderId: '1', status: 'OPEN', card: 'x', price: sum(3), items: [{ name: 'a', price: fixed() }] },
  { card: 'x', price: { best: { prices: [fixed()] } }, extra: packed('shop.Gift', { item: { name: 'b' } }) },
  {
    cash: 'x',
    price: fixed(),
    extra: packed('google.protobuf.Duration', { value: '1s' }),
    shelves: { 1: {} },
  },
];

export const profile = inferMessages(schema, 'Order', ORDERS);
