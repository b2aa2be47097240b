/** `login(password: $p)` and `verifyOtp(value: $v)`. */
const FIELD_OR_ARGUMENT = /\b(\w{1,64})\s{0,3}(?:(\()|:\s{0,3}\[?\s{0,3}\$(\w{1,64}))/g;

export interface Feed {
  /** The argument that a variable is passed as. */
  argument: string;
  /** The field that has that argument. */
  field: string;
}

/** What each variable of a GraphQL document feeds. */
export function feedsOf(document: string): Map<string, Feed[]> {
  const feeds = new Map<string, Feed[]>();
  let field = '';
  for (const [, name = '', opens, variable = ''] of document.matchAll(FIELD_OR_ARGUMENT)) {
    if (opens) field = name;
    else if (!feeds.get(variable)?.push({ argument: name, field })) feeds.set(variable, [{ argument: name, field }]);
  }
  return feeds;
}
