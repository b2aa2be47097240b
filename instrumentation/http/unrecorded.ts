/** The options of Stellar's own fetches, by which the HTTP monitor knows to leave them out. */
export const UNRECORDED: RequestInit = {};
