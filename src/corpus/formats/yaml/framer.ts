import type { Framer } from '../../format.js';
import { endsFile, MAX_MESSAGE_BYTES, TOO_LARGE } from '../../limits.js';
import { buffered } from '../../buffered.js';

// No scalar may hold a line that starts with a marker, so the markers can be found without parsing.
const MARKER_OR_DIRECTIVE = /(?<=^|\n)(?:(?:---|\.\.\.)(?=[ \t\n])|%(?:YAML|TAG) )/g;

/** Frames YAML, one document at a time. */
export function yamlDocuments(): Framer {
  return buffered(function* ({ bytes, follows, lineAt }) {
    const text = bytes.toString('latin1');
    let start = 0;
    while (start < text.length) {
      const found = documentEnd(text, start);
      const end = found ?? text.length;
      if (end - start > MAX_MESSAGE_BYTES) {
        yield { line: lineAt(start), ...endsFile(TOO_LARGE) };
        return text.length;
      }
      if (found === undefined && follows !== 'end') break;
      yield { bytes: bytes.subarray(start, end), line: lineAt(start) };
      start = end;
    }
    return start;
  });
}

function documentEnd(text: string, start: number): number | undefined {
  let inDirectives = false;
  MARKER_OR_DIRECTIVE.lastIndex = start;
  for (let found; (found = MARKER_OR_DIRECTIVE.exec(text));) {
    if (found[0] === '...') return text.indexOf('\n', found.index) + 1 || undefined;
    // Directives belong to the `---` after them.
    if (found.index > start && !inDirectives) return found.index;
    inDirectives = found[0] !== '---';
  }
  return undefined;
}
