package equichain.report;

import java.util.AbstractList;

/** An array as a list of numbers with the digits that a figure needs, to keep a page small. */
final class Rounded extends AbstractList<Double> {
  private static final int DIGITS = 6;

  /** Larger powers of ten are not exact. */
  private static final int LARGEST_SHIFT = 22;

  private final double[] values;

  private Rounded(double[] values) {
    this.values = values;
  }

  static Rounded of(double[] values) {
    return new Rounded(values);
  }

  @Override
  public Double get(int index) {
    double value = values[index];
    double shift = DIGITS - 1 - Math.floor(StrictMath.log10(Math.abs(value)));
    if (shift > LARGEST_SHIFT) {
      return Math.rint(value * 1e22) / 1e22;
    }
    if (!(shift > 0)) {
      return Math.rint(value);
    }
    double scale = StrictMath.pow(10, shift);
    return Math.rint(value * scale) / scale;
  }

  @Override
  public int size() {
    return values.length;
  }
}
