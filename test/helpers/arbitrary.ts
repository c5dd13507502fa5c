export { arbitraryMessage } from './arbitrary-message.js';
export { arbitrarySchema, arbitraryTaggedSchema, type RandomSchema } from './arbitrary-schema.js';
