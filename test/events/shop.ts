import { schemaFromSources } from '../../src/schema/load.js';

export const schema = schemaFromSources({
  'shop.proto': `syntax = "proto3"; package shop;
    import "google/protobuf/descriptor.proto";
    extend google.protobuf.MessageOptions { bool event = 50000; string topic = 50001; bool audit = 50002; bool unused = 50003; }
    message Payment { oneof kind { string card = 1; string voucher = 2; } }
    // A customer has paid.
    message OrderPlaced { option (event) = true; string order_id = 1; int64 cents = 2; Payment payment = 3; }
    message OrderShipped { option (shop.event) = true; option deprecated = true; string order_id = 1; }
    message Draft { option (event) = false; }
    message Then { extend google.protobuf.MessageOptions { bool audit = 50004; } }`,
});
