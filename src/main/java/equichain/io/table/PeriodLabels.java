package equichain.io.table;

import equichain.io.tree.Node;
import equichain.io.tree.Shape;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The numbers or dates by which a table names its periods, as steps from the earliest. */
final class PeriodLabels {
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(period|p|t|week|wk|w|cw|kw|month|m|day|d|q|quarter|)[ ._-]?(\\d{1,4})");
  private static final Pattern YEAR_AND_WEEK = Pattern.compile("(?i)(\\d{4})[ -]?W(\\d\\d?)");
  private static final Pattern YEAR_AND_NUMBER = Pattern.compile("((?:19|20)\\d\\d)[-/.]?(\\d\\d)");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[ T][\\d:.]+)?");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([./-])(\\d\\d?)\\2(\\d{4})(?: [\\d:]+)?");
  private static final Pattern MONTH_NAME =
      Pattern.compile(
          "(?i)(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\.?(?:[ '-]*(\\d\\d|\\d{4}))?");
  private static final Pattern DAY_AND_MONTH_NAME =
      Pattern.compile("(\\d\\d?)\\.?[ -](\\p{L}{3,9})\\.?[ -](\\d\\d|\\d{4})");
  private static final Pattern MONTH_NAME_AND_DAY =
      Pattern.compile("(\\p{L}{3,9})\\.? (\\d\\d?),? (\\d{4})");
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

  private final Map<String, Long> steps = new HashMap<>();
  private final Map<String, LocalDate> dates = new HashMap<>();
  private final Collection<Node.Text> labels;
  private String span;

  /**
   * Reads them all.
   *
   * @param title of their column, which may say what they count
   * @throws ModelException if one is no period, or could be two
   */
  PeriodLabels(Collection<Node.Text> labels, String title) {
    this.labels = labels;
    span =
        Stream.of("week", "month", "day")
            .filter(Shape.fold(title)::startsWith)
            .findFirst()
            .orElse("period");
    for (Node.Text label : labels) {
      try {
        read(label);
      } catch (DateTimeException e) {
        throw new ModelException(
            label.where(),
            Spelling.quote(label.value)
                + " is no date that can be read; write it as in 2026-03-30");
      }
      if (!steps.isEmpty() && !dates.isEmpty()) {
        throw new ModelException(
            label.where(), "some periods are numbered and some are dated; use one of the two");
      }
    }
    if (!dates.isEmpty()) {
      countDates();
    }
    long first = Collections.min(steps.values());
    steps.replaceAll((label, step) -> step - first);
  }

  static boolean isOne(String title) {
    return Stream.of(
            NUMBERED,
            YEAR_AND_WEEK,
            YEAR_AND_NUMBER,
            YEAR_FIRST,
            YEAR_LAST,
            MONTH_NAME,
            DAY_AND_MONTH_NAME,
            MONTH_NAME_AND_DAY)
        .anyMatch(form -> form.matcher(title).matches());
  }

  private void read(Node.Text label) {
    String text = label.value;
    Matcher found = NUMBERED.matcher(text);
    if (found.matches()) {
      String word = Shape.fold(found.group(1));
      span =
          word.matches("[ck]?w.*")
              ? "week"
              : word.startsWith("m")
                  ? "month"
                  : word.startsWith("d") ? "day" : word.startsWith("q") ? "quarter" : span;
      steps.put(text, (long) number(found, 2));
    } else if (found.usePattern(YEAR_AND_WEEK).matches()
        || (span.equals("week") && found.usePattern(YEAR_AND_NUMBER).matches())) {
      dates.put(
          text,
          LocalDate.of(number(found, 1), 1, 4)
              .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, number(found, 2))
              .with(DayOfWeek.MONDAY));
    } else if (found.usePattern(YEAR_AND_NUMBER).matches()) {
      if (number(found, 2) > 12) {
        throw new ModelException(
            label.where(),
            Spelling.quote(text)
                + " could be a week or a month that does not exist; write a week as in 2026-W13");
      }
      dates.put(text, LocalDate.of(number(found, 1), number(found, 2), 1));
    } else if (found.usePattern(YEAR_FIRST).matches()) {
      dates.put(text, LocalDate.of(number(found, 1), number(found, 2), number(found, 3)));
    } else if (found.usePattern(YEAR_LAST).matches()) {
      boolean isDayFirst = found.group(2).equals(".") || isDayFirst(label);
      dates.put(
          text,
          LocalDate.of(
              number(found, 4),
              number(found, isDayFirst ? 3 : 1),
              number(found, isDayFirst ? 1 : 3)));
    } else if (found.usePattern(MONTH_NAME).matches()) {
      int year = found.group(2) == null ? 0 : number(found, 2) % 100;
      span = "month";
      steps.put(text, 12L * year + month(found.group(1)));
    } else if (found.usePattern(DAY_AND_MONTH_NAME).matches()) {
      dates.put(
          text,
          LocalDate.of(
              number(found, 3) + (found.group(3).length() == 2 ? 2000 : 0),
              month(found.group(2)),
              number(found, 1)));
    } else if (found.usePattern(MONTH_NAME_AND_DAY).matches()) {
      dates.put(text, LocalDate.of(number(found, 3), month(found.group(1)), number(found, 2)));
    } else {
      throw new ModelException(
          label.where(),
          Spelling.quote(text)
              + " is no period; give a whole number, or a date such as 2026-03-30");
    }
  }

  /** From 1 to 12, or 0 for no month's name. */
  private static int month(String name) {
    return MONTH_NAME.matcher(name).matches()
        ? MONTHS.indexOf(Shape.fold(name).substring(0, 3)) / 3 + 1
        : 0;
  }

  private static int number(Matcher found, int group) {
    return Integer.parseInt(found.group(group));
  }

  /** Only a number above 12 tells the day from the month. */
  private boolean isDayFirst(Node.Text label) {
    for (Node.Text other : labels) {
      Matcher date = YEAR_LAST.matcher(other.value);
      if (date.matches() && Math.max(number(date, 1), number(date, 3)) > 12) {
        return number(date, 1) > 12;
      }
    }
    throw new ModelException(
        label.where(),
        "in dates such as "
            + Spelling.quote(label.value)
            + " the day or the month could come first; write them as in 2026-03-30");
  }

  /** Dates count months if they share their day of the month, and weeks if that of the week. */
  private void countDates() {
    Collection<LocalDate> all = dates.values();
    boolean areMonths =
        all.stream().map(LocalDate::getDayOfMonth).distinct().count() == 1
            || all.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth());
    boolean areWeeks = all.stream().map(LocalDate::getDayOfWeek).distinct().count() == 1;
    if (Set.copyOf(all).size() > 1) {
      span =
          areMonths && !(areWeeks && span.equals("week"))
              ? "month"
              : areWeeks && !span.equals("day") ? "week" : "day";
    }
    dates.forEach(
        (label, date) ->
            steps.put(
                label,
                span.equals("month")
                    ? date.getLong(ChronoField.PROLEPTIC_MONTH)
                    : Math.floorDiv(date.toEpochDay(), span.equals("week") ? 7L : 1L)));
  }

  /** What one step is: a day, week, month or quarter, or the model's own period. */
  String span() {
    return span;
  }

  long stepOf(String label) {
    return Objects.requireNonNull(steps.get(label));
  }

  long count() {
    return Collections.max(steps.values()) + 1;
  }

  Node.Text first() {
    return labels.stream().filter(label -> stepOf(label.value) == 0).findFirst().orElseThrow();
  }
}
