package equichain.numerics;

import static equichain.numerics.Elimination.NONE;

import java.util.Arrays;

/**
 * Finds the highest of many scores, few of which change between looks. It keeps the best of each
 * block, and goes through a block again only once that one has fallen.
 */
final class Scoreboard {
  private static final int BLOCK = 64;
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final double[] score;

  /** By block. */
  private final double[] highest;

  private final int[] leader;

  Scoreboard(int size) {
    highest = new double[size / BLOCK + 1];
    leader = new int[highest.length];
    score = new double[highest.length * BLOCK];
    Arrays.fill(leader, NONE);
  }

  void set(int place, double value) {
    score[place] = value;
    int block = place / BLOCK;
    if (value > highest[block]) {
      highest[block] = value;
      leader[block] = place;
    } else if (place == leader[block]) {
      highest[block] = UNKNOWN;
    }
  }

  /** NONE if no score is above 0. */
  int best() {
    int best = NONE;
    double most = 0;
    for (int block = 0; block < highest.length; block++) {
      if (highest[block] == UNKNOWN) {
        findLeader(block);
      }
      if (highest[block] > most) {
        most = highest[block];
        best = leader[block];
      }
    }
    return best;
  }

  private void findLeader(int block) {
    highest[block] = 0;
    leader[block] = NONE;
    for (int place = block * BLOCK; place < (block + 1) * BLOCK; place++) {
      if (score[place] > highest[block]) {
        highest[block] = score[place];
        leader[block] = place;
      }
    }
  }
}
