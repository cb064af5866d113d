/** One kind of fact about a model's structure, as a view lists it. */
export interface Findings {
  title: string;
  /** `elements` are the nodes that a row is about, to be lit up. */
  rows: { text: string; elements: string[] }[];
  /** Why there are no rows, or what is left out of them. */
  remark?: string;
}
