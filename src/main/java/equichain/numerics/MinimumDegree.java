package equichain.numerics;

import java.util.Arrays;
import java.util.List;

/**
 * An order of elimination that keeps a Cholesky factor sparse: always the unknown with the fewest
 * pairs of neighbours that do not touch yet (Rothberg and Eisenstat, 1998).
 *
 * <p>The matrix is given as cliques, which are sets of unknowns that all touch each other.
 * Eliminating an unknown merges its cliques into one, so the graph never grows. Degrees are the
 * upper bounds of Amestoy, Davis and Duff (1996). The time is about that of writing the factor's
 * pattern down.
 */
final class MinimumDegree {
  private static final int NONE = -1;
  private static final int[] GONE = {};

  private final int size;

  /** By clique: its unknowns. The clique that eliminating u makes has the number firstMade + u. */
  private final int[][] members;

  private final int firstMade;

  /** By unknown: its cliques, some of which may be gone. */
  private final int[][] cliques;

  private final int[] cliqueCount;
  private final int[] degree;

  /** By unknown: about the root of the entries that eliminating it would add. */
  private final int[] score;

  /** The unknowns of each score, as doubly linked lists. */
  private final int[] firstOfScore;

  private final int[] next;
  private final int[] previous;

  /** By clique: how many of its unknowns lie outside the newest clique, if stamped with it. */
  private final int[] outside;

  private final int[] cliqueStamp;
  private final int[] unknownStamp;
  private final int[] scratch;
  private final int[] order;
  private final boolean[] gone;
  private int eliminated;
  private int leastScore;

  private MinimumDegree(int size, List<SparseVector> columns, int[][] incidence) {
    this.size = size;
    firstMade = columns.size();
    members = new int[firstMade + size][];
    Arrays.setAll(members, c -> c < firstMade ? columns.get(c).index : GONE);
    cliques = Arrays.stream(incidence).map(int[]::clone).toArray(int[][]::new);
    cliqueCount = Arrays.stream(incidence).mapToInt(list -> list.length).toArray();
    degree = new int[size];
    score = new int[size];
    firstOfScore = filled(size + 1);
    next = new int[size];
    previous = new int[size];
    outside = new int[members.length];
    cliqueStamp = filled(members.length);
    unknownStamp = filled(size);
    scratch = new int[size];
    order = new int[size];
    gone = new boolean[size];
  }

  /** The unknowns, in the order in which to eliminate them. */
  static int[] order(int size, List<SparseVector> columns, int[][] incidence) {
    return new MinimumDegree(size, columns, incidence).run();
  }

  private static int[] filled(int length) {
    int[] values = new int[length];
    Arrays.fill(values, NONE);
    return values;
  }

  private int[] run() {
    for (int unknown = size - 1; unknown >= 0; unknown--) {
      degree[unknown] = countNeighbours(unknown);
      enlist(unknown, degree[unknown]);
    }
    Arrays.fill(unknownStamp, NONE);
    for (int unknown = 0; unknown < size; unknown++) {
      if (!gone[unknown] && onlyPassesOn(unknown)) {
        eliminate(unknown);
      }
    }
    while (eliminated < size) {
      while (firstOfScore[leastScore] == NONE) {
        leastScore++;
      }
      eliminate(firstOfScore[leastScore]);
    }
    return order;
  }

  /**
   * Whether eliminating an unknown only puts one other in its place in one clique, as for an input
   * with a single source. That is always a good step, though its degree may be high. Left for
   * later, such unknowns would tie together all the recipes that share a part.
   */
  private boolean onlyPassesOn(int unknown) {
    int shared = 0;
    int smallest = Integer.MAX_VALUE;
    for (int i = 0; i < cliqueCount[unknown]; i++) {
      int length = members[cliques[unknown][i]].length;
      if (length > 1) {
        shared++;
        smallest = Math.min(smallest, length);
      }
    }
    return shared == 2 && smallest == 2;
  }

  private int countNeighbours(int unknown) {
    int count = 0;
    unknownStamp[unknown] = unknown;
    for (int clique : cliques[unknown]) {
      for (int other : members[clique]) {
        count += unknownStamp[other] == unknown ? 0 : 1;
        unknownStamp[other] = unknown;
      }
    }
    return count;
  }

  private void takeNext(int unknown) {
    order[eliminated++] = unknown;
    gone[unknown] = true;
  }

  private void eliminate(int pivot) {
    unlist(pivot);
    takeNext(pivot);
    int count = mergeCliquesOf(pivot);
    for (int i = 0; i < count; i++) {
      countOutside(scratch[i], pivot);
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int unknown = scratch[i];
      unlist(unknown);
      int beyond = keepOtherCliques(unknown);
      if (cliqueCount[unknown] == 0) {
        // All its neighbours touch each other already, so it causes no fill.
        takeNext(unknown);
      } else {
        // It has lost a clique of the pivot's, so there is room.
        cliques[unknown][cliqueCount[unknown]++] = firstMade + pivot;
        degree[unknown] = Math.min(degree[unknown], beyond);
        scratch[kept++] = unknown;
      }
    }
    members[firstMade + pivot] = Arrays.copyOf(scratch, kept);
    for (int i = 0; i < kept; i++) {
      int unknown = scratch[i];
      degree[unknown] = Math.min(size - eliminated - 1, degree[unknown] + kept - 1);
      // The pairs of its neighbours that are within the new clique touch already.
      double pairs = Math.pow(degree[unknown] - 1, 2) - Math.pow(kept - 1, 2);
      enlist(unknown, (int) Math.sqrt(Math.max(0, pairs)));
    }
  }

  /** Puts the pivot's neighbours into the scratch array, and returns how many there are. */
  private int mergeCliquesOf(int pivot) {
    int count = 0;
    unknownStamp[pivot] = pivot;
    for (int i = 0; i < cliqueCount[pivot]; i++) {
      for (int other : members[cliques[pivot][i]]) {
        if (unknownStamp[other] != pivot) {
          unknownStamp[other] = pivot;
          scratch[count++] = other;
        }
      }
      members[cliques[pivot][i]] = GONE;
    }
    return count;
  }

  private void countOutside(int unknown, int pivot) {
    for (int i = 0; i < cliqueCount[unknown]; i++) {
      int clique = cliques[unknown][i];
      if (cliqueStamp[clique] != pivot) {
        cliqueStamp[clique] = pivot;
        outside[clique] = members[clique].length;
      }
      outside[clique]--;
    }
  }

  /** Drops the cliques that lie within the newest, and sums what the others have beyond it. */
  private int keepOtherCliques(int unknown) {
    long beyond = 0;
    int kept = 0;
    for (int i = 0; i < cliqueCount[unknown]; i++) {
      int clique = cliques[unknown][i];
      if (outside[clique] > 0) {
        beyond += outside[clique];
        cliques[unknown][kept++] = clique;
      } else {
        members[clique] = GONE;
      }
    }
    cliqueCount[unknown] = kept;
    return (int) Math.min(size, beyond);
  }

  private void enlist(int unknown, int itsScore) {
    score[unknown] = itsScore;
    next[unknown] = firstOfScore[itsScore];
    previous[unknown] = NONE;
    if (next[unknown] != NONE) {
      previous[next[unknown]] = unknown;
    }
    firstOfScore[itsScore] = unknown;
    leastScore = Math.min(leastScore, itsScore);
  }

  private void unlist(int unknown) {
    if (previous[unknown] == NONE) {
      firstOfScore[score[unknown]] = next[unknown];
    } else {
      next[previous[unknown]] = next[unknown];
    }
    if (next[unknown] != NONE) {
      previous[next[unknown]] = previous[unknown];
    }
  }
}
