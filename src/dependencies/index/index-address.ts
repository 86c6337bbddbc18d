export interface IndexAddress {
  /** With a final slash, and without credentials. */
  readonly url: string;
  /** The `Authorization` header. */
  readonly authorization: string | undefined;
}

/** Undefined when the variable is unset. Throws when it is no address. */
export function indexAddress(value: string | undefined): IndexAddress | undefined {
  if (!value?.trim()) return undefined;
  const url = URL.parse(value.trim());
  // The value can hold a password, so it stays out of the message.
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new Error("HUNKLINT_PACKAGE_INDEX must be an http:// or https:// address");
  }
  const credentials = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return {
    url: url.origin + url.pathname.replace(/\/*$/, "/"),
    authorization: credentials === ":" ? undefined : `Basic ${Buffer.from(credentials, "latin1").toString("base64")}`,
  };
}
