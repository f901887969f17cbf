package equichain.sweep;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Saltelli's design, in the unit cube. A sample is two points A and B, and for each input A with
 * that one coordinate taken from B.
 *
 * <p>The points of one Sobol sequence are not independent, so their spread says nothing of the
 * error. The samples are therefore dealt in turn to {@link #GROUPS} copies of the sequence, each
 * scrambled by itself (Owen, 1995). No sample depends on how many there are, so a design can be
 * extended.
 */
final class SobolDesign {
  static final int GROUPS = 16;

  /** Commons Math has 1,000 dimensions, and each input takes two. */
  static final int MOST_INPUTS = 500;

  private static final int BITS = 30;

  private final int inputs;

  /** For each sample, the coordinates of A and then those of B. */
  private final double[][] samples;

  SobolDesign(int inputs, int count, long seed) {
    this.inputs = inputs;
    samples = new double[count][2 * inputs];
    long[] keys = new SplittableRandom(seed).longs(2L * inputs * GROUPS).toArray();
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(2 * inputs);
    for (int first = 0; first < count; first += GROUPS) {
      double[] point = sequence.nextVector();
      for (int group = 0; group < GROUPS && first + group < count; group++) {
        for (int i = 0; i < point.length; i++) {
          samples[first + group][i] = scrambled(point[i], keys[group * point.length + i]);
        }
      }
    }
  }

  /** Flips each binary digit, or not, by a coin that depends on the digits before it. */
  private static double scrambled(double coordinate, long key) {
    long digits = (long) Math.scalb(coordinate, BITS);
    long flips = 0;
    for (int left = BITS; left > 0; left--) {
      // The leading 1 tells 0 from 00.
      long before = (digits | 1L << BITS) >> left;
      flips = flips << 1 | (new SplittableRandom(key + before).nextBoolean() ? 1 : 0);
    }
    return Math.scalb((digits ^ flips) + 0.5, -BITS);
  }

  int inputs() {
    return inputs;
  }

  int samples() {
    return samples.length;
  }

  int runsASample() {
    return inputs + 2;
  }

  int runs() {
    return samples.length * runsASample();
  }

  /** A sample's runs are A, B, and then one for each input. */
  double[] point(int run) {
    double[] both = samples[run / runsASample()];
    int place = run % runsASample();
    double[] point =
        Arrays.copyOfRange(both, place == 1 ? inputs : 0, place == 1 ? 2 * inputs : inputs);
    if (place > 1) {
      point[place - 2] = both[inputs + place - 2];
    }
    return point;
  }
}
