package equichain.io.table;

import equichain.io.table.ColumnTitles.Column;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.model.Internal;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The units that the tables of one model state, in titles, rows of units and cells. Nothing is
 * converted, so units that disagree are reported.
 */
@Internal
public final class StatedUnits {
  private static final Map<String, String> TIME_WORDS =
      Map.of(
          "hour", "hours?|hrs?|h|hourly",
          "day", "days?|d|daily",
          "week", "weeks?|wks?|w|weekly",
          "month", "months?|mths?|mo|monthly",
          "quarter", "quarters?|qtrs?|quarterly",
          "year", "years?|yrs?|y|yearly|annual|annum|p\\.a\\.?");

  private static final Set<String> DURATIONS =
      Set.of(
          "leadTime timeToRecover cover at duration recovery notice expectedDuration delay every"
              .split(" "));

  private static final Pattern WORD = Pattern.compile("(\\p{L}+)");
  private static final Pattern DIVISOR =
      Pattern.compile(
          "(?i)(?:/ *|\\b(?:per|a|each) +|\\b(?=\\w+ly\\b|annual\\b|p\\.a\\b))(p\\.a|\\p{L}+)");
  private static final Pattern SCALE =
      Pattern.compile(
          "(?i:thousand|million)|000s?\\b|\\b[kKM] ?(\\p{Sc}|EUR|USD|GBP)|\\p{Sc} ?[kKmM]\\b");
  private static final Pattern CODE =
      Pattern.compile("\\b(EUR|USD|GBP|JPY|CNY|CHF|INR|CAD|AUD)\\b");
  private static final Map<String, String> SIGNS =
      Map.of(
          "EUR", "€", "USD", "$", "GBP", "£", "JPY", "¥", "CNY", "¥", "INR", "₹", "CAD", "$", "AUD",
          "$");

  /** What may stand over the ids in a row of units. */
  private static final Pattern LABEL =
      Pattern.compile("(?i)|[-–—]|[(\\[].*[)\\]]|units?:?|uom|text|name|code");

  private final Findings findings;
  private final Map<String, String> placesOfCurrencies = new LinkedHashMap<>();
  private @Nullable String period;
  private String placeOfPeriod = "";

  public StatedUnits(Node.Fields root, Findings findings) {
    this.findings = findings;
    if (root.get("units") instanceof Node.Fields units) {
      if (units.get("time") instanceof Node.Text time) {
        period = timeNamedBy(time.value);
        placeOfPeriod = "units.time";
      }
      if (units.get("money") instanceof Node.Text money) {
        noteCurrency(currencyOf(money.value), "units.money");
      }
    }
  }

  /** Whether a row has no id of its own, and words but no number under the titles of numbers. */
  static boolean isRowOfUnits(Sheet.Row row, List<Column> fields, List<String> naming) {
    boolean hasUnit = false;
    for (Column column : fields) {
      String cell = row.cell(column.index());
      // A title may be merged over both rows.
      if (cell.isEmpty() || cell.equals(column.title())) {
        continue;
      }
      if (naming.contains(column.path()) && !LABEL.matcher(cell).matches()) {
        return false;
      }
      if (column.field().holdsNumbers()) {
        if (!Numbers.isUnit(cell) || row.format(column.index()).kind() != CellFormat.Kind.TEXT) {
          return false;
        }
        hasUnit = true;
      }
    }
    return hasUnit;
  }

  static boolean isPercent(String unit) {
    return unit.contains("%") || unit.toLowerCase(Locale.ROOT).contains("percent");
  }

  /** Notes the unit in a title's brackets, or else its words, as in "Daily demand". */
  void noteTitle(Column column, String place) {
    if (!column.unit().isEmpty()) {
      note(column, column.unit(), place);
    } else if (!column.title().contains(".")) {
      noteTime(timeOf(column, column.title()), place);
    }
  }

  /** Notes the unit of a column of numbers. */
  void note(Column column, String unit, String place) {
    if (SCALE.matcher(unit).find()) {
      findings.fault(
          new Problem(
              place,
              "the unit "
                  + Spelling.quote(unit)
                  + " scales the numbers, but they are read as they stand; give them in full, or drop the scale from the unit if the whole model uses it"));
    }
    noteCurrency(currencyOf(unit), place);
    noteTime(timeOf(column, unit), place);
  }

  private void noteTime(@Nullable String time, String place) {
    if (time != null && period == null) {
      period = time;
      placeOfPeriod = place;
    } else if (time != null && !time.equals(period)) {
      findings.fault(
          new Problem(
              place,
              "this counts time by the "
                  + time
                  + ", but "
                  + placeOfPeriod
                  + " by the "
                  + period
                  + "; units are not converted, so give all columns in one unit of time"));
    }
  }

  /** All of a duration's unit is time. Elsewhere only the divisor is, as in hours/week. */
  private static @Nullable String timeOf(Column column, String unit) {
    List<String> steps = column.field().steps();
    String field = steps.get(steps.get(0).equals("effects") ? steps.size() - 1 : 0);
    boolean isRate = column.path().matches("capacity|rate|cost|demand\\..*|.*(holdingCost|Rate)");
    if (!DURATIONS.contains(field) && !isRate) {
      return null;
    }
    Matcher words = (DURATIONS.contains(field) ? WORD : DIVISOR).matcher(unit);
    return words
        .results()
        .map(word -> timeNamedBy(word.group(1)))
        .filter(Objects::nonNull)
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  private static @Nullable String timeNamedBy(String word) {
    return TIME_WORDS.entrySet().stream()
        .filter(time -> word.toLowerCase(Locale.ROOT).matches(time.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable String currencyOf(String unit) {
    Matcher code = CODE.matcher(unit);
    return code.find() ? code.group() : CellFormat.currencyIn(unit);
  }

  /** Notes the currency that a cell shows, by its format or in its text. */
  void noteCurrency(Node.Text cell, CellFormat format) {
    String currency = format.currency();
    for (int i = 0; currency == null && i < cell.value.length(); i++) {
      if (Character.getType(cell.value.charAt(i)) == Character.CURRENCY_SYMBOL) {
        currency = cell.value.substring(i, i + 1);
      }
    }
    if (currency != null) {
      noteCurrency(currency, cell.where());
    }
  }

  private void noteCurrency(@Nullable String currency, String place) {
    if (currency == null
        || placesOfCurrencies.putIfAbsent(SIGNS.getOrDefault(currency, currency), place) != null) {
      return;
    }
    Map.Entry<String, String> first = placesOfCurrencies.entrySet().iterator().next();
    if (placesOfCurrencies.size() > 1) {
      findings.warn(
          place
              + ": this is in "
              + Spelling.shorten(currency)
              + ", but "
              + first.getValue()
              + " is in "
              + Spelling.shorten(first.getKey())
              + "; currencies are not converted, so give all amounts in one");
    }
  }
}
