package equichain.io.unit;

import java.math.BigDecimal;
import java.math.MathContext;

/** A factor that is kept as a fraction, so that 21 days make exactly 3 weeks. */
record Ratio(double above, double below) {
  static final Ratio ONE = new Ratio(1, 1);

  Ratio times(Ratio other) {
    return new Ratio(above * other.above, below * other.below);
  }

  Ratio inverse() {
    return new Ratio(below, above);
  }

  boolean isOne() {
    return above == below;
  }

  @Override
  public String toString() {
    return of(BigDecimal.ONE).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  BigDecimal of(BigDecimal number) {
    return number
        .multiply(BigDecimal.valueOf(above))
        .divide(BigDecimal.valueOf(below), MathContext.DECIMAL128);
  }
}
