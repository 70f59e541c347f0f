import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function textOf(path) {
  try {
    const text = readFileSync(path, 'latin1');
    // A journal keeps its cases in base64.
    return path.endsWith('.jsonl') ? text.replace(/"base64":"([^"]*)"/g, (_, data) => atob(data)) : text;
  } catch {
    return '';
  }
}

/** The files in Exhibit's home that hold a text. */
export function filesHolding(text, home = process.env.EXHIBIT_HOME) {
  return readdirSync(home, { recursive: true })
    .filter((name) => textOf(join(home, name)).includes(text))
    .join('\n');
}
