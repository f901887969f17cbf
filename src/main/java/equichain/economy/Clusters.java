package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;

/** Union-find on plain integers. JGraphT's boxes them, which a million links cannot afford. */
@Internal
public final class Clusters {
  private final int[] parent;

  public Clusters(int size) {
    parent = new int[size];
    Arrays.setAll(parent, i -> i);
  }

  public void join(int one, int other) {
    int first = root(one);
    int second = root(other);
    parent[Math.max(first, second)] = Math.min(first, second);
  }

  /** By member: its cluster, numbered in the order of the clusters' first members. */
  public int[] numbered() {
    int[] number = new int[parent.length];
    int count = 0;
    for (int member = 0; member < parent.length; member++) {
      number[member] = root(member) == member ? count++ : number[root(member)];
    }
    return number;
  }

  private int root(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
