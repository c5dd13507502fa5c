import { completed, type PgProtoParserOptions } from './options.js';
import { sourceFromFile } from './source.js';
import { write } from './writers.js';

/** Writes pg-proto-parser's files for a `.proto` file. */
export class PgProtoParser {
  inFile: string;
  options: PgProtoParserOptions;

  constructor(inFile: string, options: PgProtoParserOptions = {}) {
    this.inFile = inFile;
    this.options = completed(options);
  }

  write(): void {
    const options = completed(this.options);
    write(sourceFromFile(this.inFile, options.parser.keepCase), options);
  }
}
