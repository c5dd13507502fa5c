version: v2
inputs:
  - directory: ../connect
plugins:
  - local: protoc-gen-ts_proto
    out: gen
    opt: [outputServices=grpc-js, oneof=unions-value, importSuffix=.js, esModuleInterop=true]
