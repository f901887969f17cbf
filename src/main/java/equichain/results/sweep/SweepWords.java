package equichain.results.sweep;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;

import equichain.results.Summary;
import equichain.results.sweep.SweepResults.Found;
import equichain.sweep.Sweep;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a sweep's headline figures do over its grid, for the summary and the report. */
record SweepWords(SweepResults sweep) {
  /** The rest of a sentence that begins with a headline's name; null if no point has it. */
  @Nullable String course(String headline) {
    List<Sweep.Point<Found>> known =
        sweep.points().stream().filter(point -> value(point, headline) != null).toList();
    if (known.isEmpty()) {
      return null;
    }
    String where =
        known.size() == sweep.points().size()
            ? ""
            : " at the "
                + number(known.size())
                + " of "
                + count(sweep.points().size(), "point")
                + " with a sound value";
    List<String> texts = known.stream().map(point -> cell(point, headline)).distinct().toList();
    if (texts.size() == 1) {
      return (!where.isEmpty()
              ? "is "
              : value(known.get(0), headline) instanceof Number ? "stays at " : "is always ")
          + texts.get(0)
          + where
          + ".";
    }
    if (!known.stream().allMatch(point -> value(point, headline) instanceof Number)) {
      return "changes, between " + Summary.listed(texts, "and") + ".";
    }
    Comparator<Sweep.Point<Found>> order =
        Comparator.comparingDouble(
            point -> ((Number) Objects.requireNonNull(value(point, headline))).doubleValue());
    return "lies between "
        + placed(Collections.min(known, order), headline)
        + " and "
        + placed(Collections.max(known, order), headline)
        + (where.isEmpty() ? "." : "," + where + ".");
  }

  /** Of an unsound point only a verdict counts, since that says why it is unsound. */
  private static @Nullable Object value(Sweep.Point<Found> point, String headline) {
    Object value = headline(point, headline);
    boolean exists = !(value instanceof Double number) || Double.isFinite(number);
    return exists && (SweepResults.error(point) == null || value instanceof Enum<?>) ? value : null;
  }

  private static @Nullable Object headline(Sweep.Point<Found> point, String name) {
    Found found = point.result();
    return found == null ? null : found.headlines().asMap().get(name);
  }

  private String placed(Sweep.Point<Found> point, String headline) {
    List<String> settings =
        IntStream.range(0, sweep.axes().size())
            .mapToObj(i -> sweep.axes().get(i).path() + " = " + point.values().get(i))
            .toList();
    return cell(point, headline) + " (at " + Summary.listed(settings, "and") + ")";
  }

  static String cell(Sweep.Point<Found> point, String headline) {
    Object value = headline(point, headline);
    if (value instanceof Double share && headline.startsWith("service")) {
      return Summary.percent(share);
    }
    return value == null || value instanceof Number
        ? number((Number) value)
        : value instanceof Enum<?> word ? Summary.word(word) : value.toString();
  }
}
