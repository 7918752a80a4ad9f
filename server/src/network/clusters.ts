/** Union–find over 0 … size − 1. */
export class Clusters {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, i) => i);
  }

  rootOf(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  join(a: number, b: number): void {
    this.parent[this.rootOf(b)] = this.rootOf(a);
  }
}
