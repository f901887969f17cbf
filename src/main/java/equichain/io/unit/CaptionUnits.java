package equichain.io.unit;

import equichain.model.Internal;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the units that a caption states among its other words. */
@Internal
public final class CaptionUnits {
  private static final String BREAK = "(?i)[()\\[\\];:]|,(?!\\d)| [-–—] |\\b(in|of|unless)\\b";

  /** These are units even within a clause. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?i)(\\S{0,3}\\p{Sc}|\\b(?-i:[A-Z]{3})|\\b(kg|g|t|tonnes|l))( per | ?/ ?).+|\\bper (day|week|month|year)|\\b(dai|week|month)ly(?= demand| sales)");

  /** Alone, these are more likely labels. */
  private static final String LABEL =
      "(?i)day|week|month|quarter|year|period|case|(item|part)s?|qty|[\\d.]+";

  private CaptionUnits() {}

  /** Such as "kg per tonne", in "Formulations (kg per tonne of paint)". */
  public static List<String> in(String caption) {
    return Stream.of(caption.startsWith("#") ? new String[0] : caption.split(BREAK, -1))
        .map(String::strip)
        .flatMap(
            clause ->
                Stream.concat(
                        Stream.of(clause), PLAIN.matcher(clause).results().map(MatchResult::group))
                    .filter(CaptionUnits::isUnit)
                    .limit(1))
        .toList();
  }

  public static boolean isTime(String unit) {
    return UnitParser.parse(unit).above().time() != null;
  }

  private static boolean isUnit(String text) {
    Unit unit = UnitParser.parse(text);
    boolean isStated = !unit.above().equals(Unit.Term.NONE) || unit.below().time() != null;
    return (isStated || unit.percent()) && unit.above().unknown().isEmpty() && !text.matches(LABEL);
  }
}
