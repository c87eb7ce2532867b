import { Transform, type Readable } from 'node:stream';

const HEADER_END = '\r\n\r\n';
/** Far above the largest real message: a write of all memory, or the text of the largest source that is accepted. */
const MOST_MESSAGE_MEGABYTES = 128;
/** Only the end of a longer header can matter: the rest is stray text. */
const KEPT_HEADER_BYTES = 4096;

/**
 * Passes on the messages of a debug adapter's or language server's input, each whole and under a correct header. The
 * protocol libraries take what follows a faulty header for the start of the next, and so lose every later message.
 */
export function wholeFrames(input: Readable, refuse: (reason: string) => void): Readable {
  let pending: Buffer[] = [];
  let pendingBytes = 0;
  /** Of the message whose header has been read. */
  let length: number | undefined;

  function lengthIn(header: string): number | undefined {
    const digits = [...header.matchAll(/content-length:[ \t]*(\d+)[ \t]*(?:\r\n|$)/gi)].at(-1)?.[1];
    if (digits === undefined) refuse('The message has no "Content-Length" header with a whole number.');
    else if (Number(digits) <= MOST_MESSAGE_MEGABYTES * 2 ** 20) return Number(digits);
    else refuse(`A message may have at most ${MOST_MESSAGE_MEGABYTES} MB.`);
    return undefined;
  }

  /** Returns what is left. */
  function passOn(bytes: Buffer): Buffer {
    for (let rest = bytes; ;) {
      if (length === undefined) {
        const end = rest.indexOf(HEADER_END);
        if (end < 0) return rest.subarray(-KEPT_HEADER_BYTES);
        length = lengthIn(rest.toString('latin1', Math.max(end - KEPT_HEADER_BYTES, 0), end));
        rest = rest.subarray(end + HEADER_END.length);
      } else {
        if (rest.length < length) return rest;
        if (length === 0) refuse('The message is empty.');
        else
          frames.push(Buffer.concat([Buffer.from(`Content-Length: ${length}${HEADER_END}`), rest.subarray(0, length)]));
        rest = rest.subarray(length);
        length = undefined;
      }
    }
  }

  const frames = new Transform({
    transform(chunk: Buffer, _encoding, done) {
      pending.push(chunk);
      pendingBytes += chunk.length;
      if (pendingBytes >= (length ?? 0)) {
        pending = [passOn(Buffer.concat(pending))];
        pendingBytes = pending[0].length;
      }
      done();
    },
  });
  for (const name of ['close', 'error']) input.on(name, () => frames.end());
  return input.pipe(frames);
}
