package equichain.ui.playback;

import equichain.model.Internal;
import equichain.results.Summary;
import equichain.results.UnitWords;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;

/** How the window writes numbers, lists and units. */
@Internal
public final class Wording {
  private static final MathContext DIGITS = new MathContext(4);
  private static final int MOST_NAMES = 3;

  private Wording() {}

  /** Such as "weeks". */
  public static String plural(UnitWords units) {
    return units.periods(2).substring("2 ".length());
  }

  public static String capital(String word) {
    return word.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }

  /** Four digits, for places with little room; what is no more than dust shows as 0. */
  public static String brief(double value, double dust) {
    boolean rounds = Math.abs(value) < 1e4;
    return number(rounds ? BigDecimal.valueOf(value).round(DIGITS).doubleValue() : value, dust);
  }

  public static String number(double value, double dust) {
    return value == Double.POSITIVE_INFINITY
        ? "no limit"
        : Summary.number(Math.abs(value) <= dust ? 0 : value);
  }

  public static String few(List<String> names) {
    return names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
  }
}
