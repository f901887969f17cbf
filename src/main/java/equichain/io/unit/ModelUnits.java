package equichain.io.unit;

import equichain.io.tree.Doubts;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units that one model counts in: those that it names, or else the first that it states. */
@Internal
public final class ModelUnits {
  public static final String NAME_A_PERIOD =
      "say what a period is in units.time, and both are converted";

  private record Stated(String unit, String place) {}

  private final Findings findings;
  private final boolean refusesDoubts;
  final FirstRefusals firstRefusals = new FirstRefusals();
  private final Map<String, Stated> firstOfKind = new HashMap<>();
  private final Set<String> warnedOf = new HashSet<>();
  private final Set<List<String>> measuresOfItems = new HashSet<>();
  private final List<Stated> measures = new ArrayList<>();
  private @Nullable TimeSpan period;
  private @Nullable String placeOfImpliedPeriod;
  private String nameOfPeriod = "";
  private double moneyScale = 1;
  private String nameOfMoney = "";

  public ModelUnits(Node.Fields root, Findings findings) {
    this.findings = findings;
    refusesDoubts = Doubts.areRefusedIn(root);
    if (root.get("units") instanceof Node.Fields units) {
      if (units.get("time") instanceof Node.Text time) {
        Unit unit = UnitParser.parse(time.value);
        firstRefusals.notePeriod(time.value);
        TimeSpan named = unit.above().time() == null ? unit.below().time() : unit.above().time();
        period = unit.unknown().isEmpty() && !TimeSpan.PERIOD.equals(named) ? named : null;
        nameOfPeriod = period == null ? time.value : "";
      }
      if (units.get("money") instanceof Node.Text money) {
        Unit unit = UnitParser.parse(money.value);
        moneyScale = unit.above().scaleOrOne();
        nameOfMoney = unit.unknown().isEmpty() ? "" : money.value;
        noteCurrency(unit.above().currency(), "units.money");
      }
    }
  }

  /** The tree with the period and the currency that its tables state, where it names none. */
  public Node.Fields adoptedIn(Node.Fields root) {
    Node given =
        Objects.requireNonNullElse(root.get("units"), Node.Fields.empty(root.source, root.line));
    if (!(given instanceof Node.Fields units)) {
      return root;
    }
    Stated currency = firstOfKind.get("currencies");
    if (period != null && units.get("time") == null) {
      units = units.with("time", new Node.Text(root.source, root.line, period.toString()));
    }
    if (currency != null && units.get("money") == null) {
      units = units.with("money", new Node.Text(root.source, root.line, currency.unit));
    }
    return units.equals(given) ? root : root.with("units", units);
  }

  public boolean refusesDoubts() {
    return refusesDoubts;
  }

  Findings findings() {
    return findings;
  }

  /** A stated unit, in which the model's own words for its period and money are understood. */
  Unit parse(String text) {
    return UnitParser.parse(replaced(replaced(text, nameOfPeriod, "period"), nameOfMoney, ""));
  }

  private static String replaced(String text, String word, String plain) {
    return word.isBlank()
        ? text
        : text.replaceAll("(?i)\\b" + Pattern.quote(word) + "s?\\b", plain);
  }

  /**
   * The periods in a day, week, month or quarter.
   *
   * @throws ModelException where that is open
   */
  public double periodsIn(String span, String place) {
    Ratio periods = periodsIn(Objects.requireNonNull(TimeSpan.named(span, 1)), false, place);
    return periods.above() / periods.below();
  }

  /** 1,000 where the model counts in thousands. */
  double moneyScale() {
    return moneyScale;
  }

  /**
   * The periods in a span of time.
   *
   * @param ofRate whether something is counted by this span, as in units a day
   * @throws ModelException where that is open
   */
  Ratio periodsIn(TimeSpan span, boolean ofRate, String place) {
    if (span.base() == TimeSpan.Base.PERIOD) {
      return new Ratio(span.count(), 1);
    }
    if (period == null) {
      period = span;
      placeOfImpliedPeriod = place;
      if (!nameOfPeriod.isEmpty() && !nameOfPeriod.matches("(?i)periods?")) {
        findings.warn(
            "%s: this counts time by the %s, which is taken to be the %s of units.time"
                .formatted(place, span, Spelling.quote(nameOfPeriod)));
      }
    }
    TimeSpan own = period;
    Ratio periods = span.in(own);
    String clash = "this counts time by the " + span + ", but ";
    if (span.equals(own)) {
      return periods;
    }
    if (placeOfImpliedPeriod != null && !periods.isOne()) {
      throw new ModelException(
          place, clash + placeOfImpliedPeriod + " by the " + own + "; " + NAME_A_PERIOD);
    }
    if (dependsOnWorkingTime(span, own, ofRate)) {
      throw new ModelException(
          place,
          clash
              + "the model by the "
              + own
              + ", and that could be in working time or by the calendar; give it by the "
              + own);
    }
    warnOfAssumption(span, own, ofRate, place);
    return periods;
  }

  private static boolean dependsOnWorkingTime(TimeSpan span, TimeSpan own, boolean ofRate) {
    if (span.isWorkingDays() || own.isWorkingDays()) {
      return !span.isDays() || !own.isDays();
    }
    return ofRate && span.isUnderADay() != own.isUnderADay();
  }

  private void warnOfAssumption(TimeSpan span, TimeSpan own, boolean ofRate, String place) {
    boolean assumesEveryDay = ofRate && span.isDays() != own.isDays();
    if (assumesEveryDay || span.isMonths() != own.isMonths()) {
      boolean isLonger = span.in(own).above() > span.in(own).below();
      TimeSpan longer = isLonger ? span : own;
      TimeSpan shorter = isLonger ? own : span;
      findings.warn(
          "%s: this is converted at %s %ss to the %s%s"
              .formatted(
                  place,
                  longer.in(shorter),
                  shorter,
                  longer,
                  assumesEveryDay
                      ? "; if only working days count, give it by the "
                          + own
                          + ", or for firms set firms.defaults.workingDays"
                      : ""));
    }
  }

  void noteCurrency(@Nullable String currency, String place) {
    if (currency != null && !currency.isEmpty()) {
      Stated first = firstOfKind.get("currencies");
      if (refusesDoubts && first != null && !Currencies.mayBeOne(first.unit, currency)) {
        throw new ModelException(
            place,
            "this is in %s, but %s is in %s; currencies are not converted, so give all amounts in one"
                .formatted(currency, first.place, first.unit));
      }
      note("currencies", currency, place, Currencies::mayBeOne, "give all amounts in one");
    }
  }

  /** Takes in a cell of a column such as UoM. */
  public void noteMeasure(String item, Node.Text cell) {
    String known = UnitParser.parse(cell.value).above().goods();
    noteMeasure(item, known == null ? cell.value : known, cell);
  }

  /** Each item must keep one measure. A row that names none may hold for any. */
  void noteMeasure(String item, @Nullable String measure, Node cell) {
    if (measure == null || measure.isEmpty() || !measuresOfItems.add(List.of(item, measure))) {
      return;
    }
    Stated own = new Stated(measure, cell.where());
    Stated first = firstOfKind.computeIfAbsent("measures of the item " + item, key -> own);
    measures.add(own);
    if (firstOfKind.containsKey("measures of the item ")) {
      measures.forEach(
          one -> note("measures", one.unit, one.place, String::equals, "give each product in one"));
      measures.clear();
    }
    if (!item.isEmpty() && !first.equals(own)) {
      String clash =
          "%s could be counted in %s, as here, or in %s, as in %s; measures are not converted, so give all its figures in one"
              .formatted(Spelling.quote(item), measure, first.unit, first.place);
      Consumer<ModelException.Problem> report = refusesDoubts ? findings::fault : findings::warn;
      report.accept(new ModelException.Problem(own.place, clash));
    }
  }

  /** Time that measures the use of a resource, as in hours a week. */
  void noteUse(TimeSpan measure, String place) {
    note("measures of use", measure + "s", place, String::equals, "give each resource in one");
  }

  private void note(
      String kind, String unit, String place, BiPredicate<String, String> mayBeOne, String mend) {
    Stated first = firstOfKind.computeIfAbsent(kind, key -> new Stated(unit, place));
    if (mayBeOne.test(first.unit, unit)) {
      // A code says more than a sign that several currencies share.
      if (unit.length() > first.unit.length()) {
        firstOfKind.put(kind, new Stated(unit, place));
      }
    } else if (warnedOf.add(unit)) {
      findings.warn(
          "%s: this is in %s, but %s is in %s; %s are not converted, so the numbers were taken as they stand; %s"
              .formatted(place, unit, first.place, first.unit, kind, mend));
    }
  }
}
