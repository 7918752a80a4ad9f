/** What an ordering may do with a group. */
export enum Role {
  /** It is to be ordered. */
  Free,
  /** It has its place at the end already, but counts in its neighbours' degrees. */
  Separator,
  /** It has its place already, and is out of the graph. */
  Absent,
}
