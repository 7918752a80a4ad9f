export interface Remark {
  /** Its place among the lines of the original. */
  readonly line: number;
  readonly text: string;
}

/** What a file holds beyond its network, for a conversion to keep. */
export interface Original {
  /** In the order of the file. */
  readonly remarks: readonly Remark[];
  /** Three to a point: its first, second and third coordinate as typed. */
  readonly typed: readonly (string | undefined)[];
}
