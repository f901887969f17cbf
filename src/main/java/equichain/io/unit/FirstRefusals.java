package equichain.io.unit;

import equichain.model.Dimension;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The stated units that the first release refused too: plain scales, and a second unit of time. No
 * stored model has them, so where they cannot be converted they are faults in every format.
 */
final class FirstRefusals {
  private static final List<String> TIMES =
      List.of(
          "hours?|hrs?|h|hourly",
          "days?|d|daily",
          "weeks?|wks?|w|weekly",
          "months?|mths?|mo|monthly",
          "quarters?|qtrs?|quarterly",
          "years?|yrs?|y|yearly|annual|annum|p\\.a\\.?");
  private static final Pattern WORD = Pattern.compile("(\\p{L}+)");
  private static final Pattern DIVISOR =
      Pattern.compile(
          "(?i)(?:/ *|\\b(?:per|a|each) +|\\b(?=\\w+ly\\b|annual\\b|p\\.a\\b))(p\\.a|\\p{L}+)");
  private static final Pattern SCALE =
      Pattern.compile(
          "(?i:thousand|million)|000s?\\b|\\b[kKM] ?(\\p{Sc}|EUR|USD|GBP)|\\p{Sc} ?[kKmM]\\b");

  private @Nullable String period;

  void notePeriod(String name) {
    period = timeNamedBy(name);
  }

  static boolean isScale(String unit) {
    return SCALE.matcher(unit).find();
  }

  /** Notes a column's unit, and says whether it counts by another time than those before it. */
  boolean clashes(String unit, Dimension dimension) {
    if (dimension != Dimension.PERIODS && !dimension.isRate()) {
      return false;
    }
    String time =
        (dimension.isRate() ? DIVISOR : WORD)
            .matcher(unit)
            .results()
            .map(word -> timeNamedBy(word.group(1)))
            .filter(Objects::nonNull)
            .reduce((earlier, later) -> later)
            .orElse(null);
    period = period == null ? time : period;
    return time != null && !time.equals(period);
  }

  private static @Nullable String timeNamedBy(String word) {
    return TIMES.stream().filter(word.toLowerCase(Locale.ROOT)::matches).findFirst().orElse(null);
  }
}
