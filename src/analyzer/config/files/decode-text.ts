function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : "utf-8";
}

export interface DecodedText {
  readonly text: string;
  /** The file is not valid Unicode, so what is not ASCII in it may have been misread. */
  readonly isGuessed: boolean;
}

/** A text file as editors save it: UTF-8 or UTF-16, with or without a mark, else Windows-1252. Lines end in LF. */
export function decodeFile(bytes: Uint8Array): DecodedText {
  let text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const damaged = text.match(/\ufffd/g)?.length ?? 0;
  // A stray byte in a file that is otherwise Unicode must not spoil the rest.
  if (damaged > (text.match(/[\u0080-\ufffc]/g)?.length ?? 0)) {
    text = new TextDecoder("windows-1252").decode(bytes).replace(/^ï»¿/, "");
  }
  return { text: text.replace(/\r\n?/g, "\n").normalize(), isGuessed: damaged > 0 };
}

export function decodeText(bytes: Uint8Array): string {
  return decodeFile(bytes).text;
}
