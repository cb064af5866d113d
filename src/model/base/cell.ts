/** One entry of a table. */
export type Cell = string | number;
