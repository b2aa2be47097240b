/** Marks Stellar's own sockets and the options of its own fetches. Two copies of Stellar agree on it. */
export const UNRECORDED = /* @__PURE__ */ Symbol.for('stellar.own');
