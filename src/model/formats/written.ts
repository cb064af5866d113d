/** A model in some format. */
export interface Written {
  text: string;
  /** What had to be changed or left out, and what the reader of the file must know. */
  notices: string[];
}
