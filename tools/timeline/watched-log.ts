import type { LoggedEvent } from '../../events/envelope.js';
import type { LogLine } from '../../events/log/format.js';
import { LogReader } from '../../events/log/reader.js';

/** A reader that tells of each event that it reads, whichever view asks for it. */
export class WatchedLog extends LogReader {
  constructor(
    file: string,
    private readonly onEvent?: (event: LoggedEvent) => void,
  ) {
    super(file);
  }

  override parse(text: string | undefined): LogLine | undefined {
    const line = super.parse(text);
    if (line && 'seq' in line) this.onEvent?.(line);
    return line;
  }
}
