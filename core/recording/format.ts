/** Goes into every recording, for a reader who has nothing else. */
export const FORMAT_DESCRIPTION =
  'A Stellar recording: a graph of what caused what in a web app. Nodes are sorted by t, in ms from the start. ' +
  'Triggers have a label: load (of the page), click, input, key, submit and other gestures, navigation, ngrx-event, action, message, error, console, agent. ' +
  'An http-request has method and url (and a GraphQL or tRPC operation), an http-response status (0: none came) and duration. ' +
  'A state-snapshot is one change of a store: delta is { field: [before, after] } with arrays as their length, ' +
  'changes has the exact paths and values, by and source name the method and line. ' +
  'Edges go from cause to effect: initiated (a request), resolved (its response), ' +
  'produced (a state-snapshot, by a response), caused (one by anything else), dispatched (an event or action). ' +
  'via "timer" crossed a timer; inferred is not certain. A node with no edge to it has no known cause. ' +
  'storeContext says what each store is for. findings point at the nodes of likely bugs.';
