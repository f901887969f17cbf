package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;

/** Groups the positions of an array by the keys that stand there. A negative key is left out. */
@Internal
public final class Indices {
  private static final int[] EMPTY = {};

  private Indices() {}

  /** By key: its positions, in order. */
  public static int[][] byKey(int[] key, int keyCount) {
    return byKey(key, key.length, keyCount);
  }

  /** The same for the first {@code length} positions. */
  static int[][] byKey(int[] key, int length, int keyCount) {
    int[] sizes = new int[keyCount];
    for (int i = 0; i < length; i++) {
      if (key[i] >= 0) {
        sizes[key[i]]++;
      }
    }
    int[][] positions = new int[keyCount][];
    Arrays.setAll(positions, k -> sizes[k] == 0 ? EMPTY : new int[sizes[k]]);
    for (int i = length - 1; i >= 0; i--) {
      if (key[i] >= 0) {
        positions[key[i]][--sizes[key[i]]] = i;
      }
    }
    return positions;
  }

  /** One more than the largest key. */
  public static int countOf(int[] key) {
    int largest = -1;
    for (int k : key) {
      largest = Math.max(largest, k);
    }
    return largest + 1;
  }
}
