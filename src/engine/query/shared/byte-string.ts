const MOST_ARGUMENTS = 8192;

/** A string with one character for each byte. Such strings sort as their bytes do, and can be keys of a Map. */
export function byteString(bytes: Uint8Array): string {
  let string = '';
  for (let at = 0; at < bytes.length; at += MOST_ARGUMENTS) {
    string += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + MOST_ARGUMENTS));
  }
  return string;
}
