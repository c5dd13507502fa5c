import { join } from 'node:path';
import { schema17 } from '../helpers/postgres.js';
import { sameAsTheRealTool } from './compare.js';

describe('a schema with every kind of field', () => sameAsTheRealTool(() => join(__dirname, 'small.proto')));

describe('Postgres 17', () => sameAsTheRealTool(schema17));
