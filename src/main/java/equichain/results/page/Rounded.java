package equichain.results.page;

import equichain.model.Internal;
import java.util.AbstractList;
import java.util.List;

/** An array as a list of numbers with the digits that a figure needs, to keep a page small. */
@Internal
public final class Rounded extends AbstractList<Double> {
  /** For values that a figure may spread over its whole height although they hardly differ. */
  public static final int MANY_DIGITS = 9;

  private static final int FEW_DIGITS = 6;

  /** Larger powers of ten are not exact. */
  private static final int LARGEST_SHIFT = 22;

  private final double[] values;
  private final int digits;

  public Rounded(double[] values, int digits) {
    this.values = values;
    this.digits = digits;
  }

  public static Rounded of(double[] values) {
    return new Rounded(values, FEW_DIGITS);
  }

  public static Rounded of(List<Double> values) {
    return of(values.stream().mapToDouble(Double::doubleValue).toArray());
  }

  @Override
  public Double get(int index) {
    double value = values[index];
    double shift = digits - 1 - Math.floor(StrictMath.log10(Math.abs(value)));
    if (shift > LARGEST_SHIFT) {
      return value;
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
