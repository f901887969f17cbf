package equichain.io.unit;

import equichain.io.tree.Doubts;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Numbers.DecimalMark;
import equichain.io.unit.Unit.Sense;
import equichain.io.unit.Unit.Term;
import equichain.model.Dimension;
import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The unit of one column, by its title, its row of units and its cells. It gives each cell in the
 * model's units. What is unclear is thrown as a {@link ModelException}, or is one of the {@link
 * Doubts}.
 */
@Internal
public final class ColumnUnit {
  /** A sign, a currency, a number and a unit. */
  private static final Pattern AMOUNT =
      Pattern.compile(
          "([-+−]?) ?([A-Z]{0,2}\\p{Sc}|[A-Z]{3}|) ?([-+−]?[.,]?\\p{Nd}(?:[\\p{Nd}.,'’\\h]{0,400}\\p{Nd})?"
              + "(?:[eE][-+]?\\d+)?)\\h?((?:/ ?)?[\\p{L}\\p{Sc}%].{0,60}|)");

  /** A cost or a demand may be multiplied by this much, so only larger numbers must be percent. */
  private static final double LARGEST_LIKELY_FACTOR = 10;

  /** A cell's value, and the field that it fills. */
  public record Reading(String field, Node.Text value) {}

  private final ModelUnits model;
  private final NumberColumn column;
  private final Map<String, Conversion> byCellUnit = new HashMap<>();
  private Conversion own;
  private String words = "";
  private boolean bareNumbersArePercent;
  private boolean warned;
  private @Nullable Supplier<BigDecimal> workingDays;
  private boolean hasUnclearPercent;
  private Supplier<String> item = () -> "";
  private @Nullable Supplier<String> madeOfItem;
  private String title = "";
  private final Set<String> doubts = new HashSet<>();

  public ColumnUnit(ModelUnits model, NumberColumn column) {
    this.model = model;
    this.column = column;
    own = new Conversion(Unit.NONE, column.field(), column.dimension(), Ratio.ONE);
  }

  /** Lets an amount a day count on only so many days of a week, asked for cell by cell. */
  public void countWorkingDays(Supplier<BigDecimal> days) {
    workingDays = days;
  }

  /** Says, cell by cell, whose measure a unit is, and in a recipe what is made of that item. */
  public void measure(Supplier<String> item, @Nullable Supplier<String> product) {
    this.item = item;
    madeOfItem = product;
  }

  private void noteMeasures(Conversion conversion, Node.Text cell) {
    Dimension dimension = conversion.dimension();
    Unit unit = conversion.unit();
    // A price a unit is one of whatever measure.
    String per = Term.ANY_GOODS.equals(unit.below().goods()) ? null : unit.below().goods();
    if (dimension == Dimension.UNITS_A_UNIT && madeOfItem != null) {
      model.noteMeasure(item.get(), unit.above().goods(), cell);
      model.noteMeasure(madeOfItem.get(), per, cell);
    } else if (dimension.isAmount()) {
      model.noteMeasure(item.get(), dimension.isMoney() ? per : unit.above().goods(), cell);
    }
  }

  private boolean isByWorkingDay(Unit unit) {
    return workingDays != null && unit.isDaily();
  }

  /** Whether a text is a unit and nothing else, or says that numbers are scaled. */
  public static boolean statesUnit(String text) {
    if (text.length() > Limits.NAME_LENGTH) {
      return false;
    }
    Unit whole = UnitParser.parse(text);
    Term found = UnitParser.findIn(text).above();
    boolean onlyNamesGoods =
        whole.above().goods() != null
            && whole.above().scale() == null
            && whole.below().equals(Term.NONE);
    return (whole.unknown().isEmpty()
            && !whole.equals(Unit.NONE)
            && whole.sense() == null
            && !onlyNamesGoods
            && !Numbers.isNumber(text))
        || (found.scale() != null
            && (found.currency() != null || text.matches("(?is).*\\bin\\b.*")));
  }

  /**
   * Takes in a title, as "Daily demand (k units)".
   *
   * @param name the words before the brackets, of which any may be a part of the unit
   */
  public void stateTitle(String name, String unit, String place) {
    title = name;
    boolean clashes = model.firstRefusals.clashes(unit.isEmpty() ? name : unit, column.dimension());
    try {
      takeTitle(name, unit, place);
    } catch (ModelException e) {
      doubt(
          e,
          clashes || FirstRefusals.isScale(unit),
          "the numbers of this column were taken as they stand");
    }
  }

  private void doubt(ModelException fault, boolean wasAlwaysRefused, String outcome) {
    if (model.refusesDoubts() || (wasAlwaysRefused && !column.isObserved())) {
      throw fault;
    }
    ModelException.Problem problem = fault.problems().get(0);
    if (doubts.add(problem.message().replaceAll("[\\d.]+", ""))) {
      model.findings().warn(Doubts.warning(problem, outcome));
    }
  }

  private String columnName() {
    return "the column " + Spelling.quote(title.isEmpty() ? column.field() : title);
  }

  private void takeTitle(String name, String unit, String place) {
    Unit inName = relevant(UnitParser.findIn(name));
    Unit inBrackets = model.parse(unit);
    String stated =
        inName.equals(Unit.NONE) ? unit : unit.isEmpty() ? name : name + " (" + unit + ")";
    // In "Lead time days (weeks)" neither can be trusted.
    if (inName.contradicts(inBrackets)) {
      throw new ModelException(place, "this title states two units; keep one");
    }
    state(inName.and(inBrackets), stated, place);
  }

  /** Of what the words of a name seem to say, the parts that a unit of this field can have. */
  private Unit relevant(Unit found) {
    Dimension dimension = column.dimension();
    Term above = found.above();
    boolean mayCountGoods =
        column.alternatives().containsKey(Dimension.UNITS) && above.time() == null;
    boolean mayCountTime =
        dimension == Dimension.PERIODS
            || dimension == Dimension.UNITS
            || (dimension == Dimension.UNITS_A_PERIOD && found.below().time() == null);
    return new Unit(
        new Term(
            above.scale(),
            dimension.isMoney() || above.scale() != null ? above.currency() : null,
            mayCountGoods ? above.goods() : null,
            mayCountTime ? above.time() : null),
        found.below(),
        found.percent(),
        dimension == Dimension.FACTOR ? found.sense() : null);
  }

  /** Takes in the column's cell in a row of units. */
  public void state(String unit, String place) {
    boolean clashes = model.firstRefusals.clashes(unit, column.dimension());
    try {
      state(model.parse(unit), unit, place);
    } catch (ModelException e) {
      doubt(
          e,
          clashes || FirstRefusals.isScale(unit),
          "this unit was left aside, and the numbers of "
              + columnName()
              + " were taken as they stand");
    }
  }

  /** Whether the column takes a caption's unit. Only a sure one may change its numbers. */
  public boolean stateCaption(String text, String place, boolean isSure) {
    Unit unit = model.parse(text);
    Conversion before = own;
    boolean isSaid = own.unit().and(unit).equals(own.unit());
    boolean hasMoney = own.unit().above().currency() != null && unit.above().currency() != null;
    if (isSaid || own.unit().contradicts(unit) || hasMoney || !unit.mayBeOf(own.dimension())) {
      return isSaid && !own.unit().contradicts(unit);
    }
    state(text, place);
    boolean isSame = own.factor().equals(before.factor()) && own.field().equals(before.field());
    if (!isSure && (!isSame || unit.percent())) {
      String both =
          "%s could be in %s, as this says, or be meant as it stands; move the unit to the titles";
      throw new ModelException(place, both.formatted(columnName(), Spelling.quote(text)));
    }
    return true;
  }

  private void state(Unit unit, String text, String place) {
    if (!unit.equals(Unit.NONE)) {
      own = joined(unit, text, place, true);
      words = (words + " " + text).strip();
    }
  }

  private Conversion joined(Unit unit, String text, String place, boolean statesMoney) {
    if (own.unit().contradicts(unit)) {
      throw new ModelException(
          place,
          "this says %s, but the column's title or unit says %s; keep one"
              .formatted(Spelling.quote(text), Spelling.quote(words)));
    }
    model.noteCurrency(unit.above().currency(), place);
    Unit both = own.unit().and(unit);
    // What the column states has been reported at its own place.
    return both.equals(own.unit())
        ? own
        : new UnitFit(model, column, both, text, place)
            .conversion(statesMoney, isByWorkingDay(both));
  }

  /** Whether the stated unit changes the size of numbers. */
  public boolean scales() {
    return !own.factor().isOne() || isByWorkingDay(own.unit());
  }

  /** Whether the stated unit is one by time, as in units a week. */
  public boolean isByTime() {
    return own.unit().below().time() != null || own.unit().above().time() != null;
  }

  /** Whether a cell has been met that could be a percentage or a share. */
  public boolean hasUnclearPercent() {
    return hasUnclearPercent;
  }

  /** Sees whether some numbers with no percent sign are too large to be shares. */
  public void survey(Stream<Node.Text> cells) {
    Unit unit = own.unit();
    boolean mayExceedOne = own.dimension() == Dimension.FACTOR && unit.sense() != Sense.LOST;
    double largest = mayExceedOne ? LARGEST_LIKELY_FACTOR : 1;
    bareNumbersArePercent =
        unit.percent()
            && cells
                .filter(cell -> !cell.value.endsWith("%"))
                .map(cell -> number(cell.value, cell.source.decimalMark()))
                .anyMatch(number -> number != null && Math.abs(number) > largest);
  }

  /**
   * A cell in the model's units. One that holds no number is left for its field's reader.
   *
   * @param shownUnit what the cell's format shows beside the number
   */
  public Reading read(Node.Text cell, String shownUnit) {
    try {
      return converted(cell, shownUnit);
    } catch (ModelException e) {
      Double number = number(cell.value, cell.source.decimalMark());
      boolean lacksPercentSign = words.matches("(?is).*(%|percent).*") && !cell.value.endsWith("%");
      boolean hasTypedUnit = AMOUNT.matcher(cell.value).matches() && number == null;
      doubt(
          e,
          hasTypedUnit || (number != null && lacksPercentSign),
          "such numbers in " + columnName() + " were taken as they stand");
      Conversion none = new Conversion(Unit.NONE, column.field(), column.dimension(), Ratio.ONE);
      return number == null ? new Reading(own.field(), cell) : reading(none, cell, number);
    }
  }

  private Reading converted(Node.Text cell, String shownUnit) {
    if (shownUnit.isEmpty() && leavesAsItIs() && Numbers.isPlain(cell.value, true)) {
      noteMeasures(own, cell);
      return new Reading(own.field(), cell);
    }
    Matcher amount = AMOUNT.matcher(cell.value);
    String typedUnit = amount.matches() ? (amount.group(2) + " " + amount.group(4)).strip() : "";
    String digits = amount.matches() ? amount.group(1) + amount.group(3) : cell.value;
    Double number = number(digits, cell.source.decimalMark());
    if (number == null || !Double.isFinite(number) || !isUnderstood(typedUnit)) {
      return unconverted(cell, digits);
    }
    String cellUnit = (typedUnit + " " + shownUnit).strip();
    if (number == 0 && cellUnit.equals("%") && own.dimension().isAmount()) {
      return reading(own, cell, 0);
    }
    Conversion conversion = cellUnit.isEmpty() ? own : ofCell(cellUnit, cell);
    BigDecimal value = BigDecimal.valueOf(number);
    if (conversion.unit().percent()) {
      value = share(value, cell, cellUnit);
    }
    if (conversion.dimension() == Dimension.FACTOR) {
      value = factor(value, conversion.unit(), cell, digits.matches("[-+−].*"));
    }
    if (workingDays != null && conversion.unit().isDaily()) {
      value = value.multiply(workingDays.get());
    }
    warnOfOpenTime(conversion, cell);
    noteMeasures(conversion, cell);
    return reading(conversion, cell, conversion.factor().of(value).doubleValue());
  }

  private boolean leavesAsItIs() {
    return !scales() && !own.unit().percent() && !own.unit().turnsShares();
  }

  private static @Nullable Double number(String text, DecimalMark mark) {
    try {
      return Numbers.parse(text, mark);
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private boolean isUnderstood(String typedUnit) {
    if (typedUnit.isEmpty() || byCellUnit.containsKey(typedUnit)) {
      return true;
    }
    Unit unit = model.parse(typedUnit);
    return unit.unknown().isEmpty() && !unit.equals(Unit.NONE);
  }

  private Reading unconverted(Node.Text cell, String digits) {
    boolean holdsSeveral = cell.value.matches("(?s)[\\[{].*|.*\\d *[;|,] *\\d.*");
    boolean needsConverting = scales() || own.unit().turnsShares();
    if (holdsSeveral && !Numbers.isNumber(digits) && (needsConverting || isBareList(cell))) {
      throw new ModelException(
          cell.where(),
          "only single numbers are converted from "
              + Spelling.quote(words)
              + "; give this column in the model's own units");
    }
    return new Reading(own.field(), cell);
  }

  private boolean isBareList(Node.Text cell) {
    return bareNumbersArePercent && !cell.value.contains("%");
  }

  private Conversion ofCell(String text, Node.Text cell) {
    Conversion known = byCellUnit.get(text);
    if (known == null) {
      known = joined(model.parse(text), text, cell.where(), own.unit().above().currency() != null);
      byCellUnit.put(text, known);
    }
    return known;
  }

  private BigDecimal share(BigDecimal number, Node.Text cell, String cellUnit) {
    if (!cellUnit.contains("%") && !bareNumbersArePercent && number.signum() != 0) {
      hasUnclearPercent = true;
      throw new ModelException(
          cell.where(),
          "the column is in percent, but this cell has no percent sign, so it could be %s or %s; type the one that you mean, or map the column to \"%s (share)\" for the second"
              .formatted(percent(number.movePointLeft(2)), percent(number), column.field()));
    }
    return number.movePointLeft(2);
  }

  /** A share that is lost or added, or one with a sign, as the factor that it makes. */
  private BigDecimal factor(BigDecimal share, Unit unit, Node.Text cell, boolean isSigned) {
    Sense sense = unit.sense();
    BigDecimal more = BigDecimal.ONE.add(share);
    if (unit.turnsShares() && column.isPart()) {
      throw new ModelException(
          cell.where(), "give a distribution as factors, in which 1 is as usual");
    }
    if (sense == Sense.LOST) {
      if (share.signum() < 0 || share.compareTo(BigDecimal.ONE) > 0) {
        throw new ModelException(
            cell.where(),
            "what is lost must be from 0% to 100%; type it with the percent sign, and with no minus");
      }
      return BigDecimal.ONE.subtract(share);
    }
    if (sense == Sense.ADDED || isSigned) {
      if ((unit.percent() && sense != Sense.LEFT)
          || (sense == Sense.ADDED && share.signum() == 0)) {
        return more;
      }
      throw new ModelException(cell.where(), Numbers.factorOrChange(cell.value, share));
    }
    boolean isOftenRaised = column.field().matches("cost|demand");
    if (unit.percent()
        && sense == null
        && isOftenRaised
        && share.signum() > 0
        && share.compareTo(BigDecimal.ONE) < 0) {
      warnOnce(
          cell,
          "%1$s is read as a fall to %1$s of the usual %2$s; for a rise by %1$s, write %3$s"
              .formatted(percent(share), column.field(), percent(more)));
    }
    return share;
  }

  private void warnOfOpenTime(Conversion conversion, Node.Text cell) {
    Unit unit = conversion.unit();
    if (conversion.dimension() == Dimension.SHARE_A_PERIOD
        && column.dimension() != Dimension.SHARE_A_PERIOD
        && unit.below().time() == null
        && unit.above().time() == null) {
      warnOnce(
          cell,
          "this is read as a share of the value in each period; if it is for a year, give the column the unit \"% a year\"");
    }
  }

  private void warnOnce(Node.Text cell, String message) {
    if (!warned) {
      model.findings().warn(cell.where() + ": " + message);
    }
    warned = true;
  }

  private static String percent(BigDecimal share) {
    return share.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  private static Reading reading(Conversion conversion, Node.Text cell, double number) {
    String digits = Double.isFinite(number) ? Numbers.digits(number) : String.valueOf(number);
    return new Reading(
        conversion.field(), new Node.Text(cell.source.with(DecimalMark.POINT), cell.line, digits));
  }
}
