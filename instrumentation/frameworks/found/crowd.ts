/**
 * When more instances of one component than this change at once, as on "select all", they are a crowd. A member of a
 * crowd is not made a store. It keeps its last change, which is logged when it is asked for or changes by itself.
 */
export const MAX_AT_ONCE = 20;
