export { arbitraryMessage } from './arbitrary-message.js';
export { arbitrarySchema, type RandomSchema } from './arbitrary-schema.js';
