package equichain.model;

import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One field of a {@link Kind}. It is required and any finite value will do, until it is narrowed.
 *
 * @param <T> the record that holds it
 */
@Internal
public final class Parameter<T> {
  /** What a file gives for it. */
  public enum Form {
    NUMBER,
    /** A number or a distribution. */
    RANDOM,
    /** A number for each of some other markets. */
    BY_MARKET
  }

  /** What happens where a file leaves it out. */
  public enum IfLeftOut {
    FAULT,
    /** It takes its usual value, which is then not written either. */
    USUAL,
    /** It takes its usual value with a warning, and is always written. */
    ASSUMED,
    /** It has no value. */
    NONE
  }

  private interface Range<T> {
    void check(Checks check, String field, double value, T owner);
  }

  private final String name;
  private final Form form;
  private final String meaning;
  private final BiConsumer<T, Values> copier;

  // These are set only while the kind is being described.
  private IfLeftOut ifLeftOut = IfLeftOut.FAULT;
  private double usual = Double.NaN;
  private String rangeInWords = "";
  private Range<T> range = (check, field, number, owner) -> check.finite(field, number);

  private Parameter(String name, Form form, String meaning, BiConsumer<T, Values> copier) {
    this.name = name;
    this.form = form;
    this.meaning = meaning;
    this.copier = copier;
  }

  static <T> Parameter<T> number(String name, Function<T, @Nullable Double> value, String meaning) {
    return new Parameter<>(
        name, Form.NUMBER, meaning, (owner, values) -> values.put(name, value.apply(owner)));
  }

  /** The one that {@link Demand#level} gives. */
  static <T extends Demand> Parameter<T> level(String name, String meaning) {
    return new Parameter<>(
        name, Form.RANDOM, meaning, (owner, values) -> values.put(name, owner.level()));
  }

  static <T> Parameter<T> byMarket(
      String name, Function<T, Map<String, Double>> value, String meaning) {
    return new Parameter<T>(
            name, Form.BY_MARKET, meaning, (owner, values) -> values.put(name, value.apply(owner)))
        .optional();
  }

  static <T> Parameter<T> maxPrice(Function<T, @Nullable Double> value) {
    return number(Kind.MAX_PRICE, value, "The most that buyers pay.")
        .aboveZero()
        .orElse(Double.POSITIVE_INFINITY);
  }

  Parameter<T> positive() {
    return checked("more than 0", (check, field, number, owner) -> check.positive(field, number));
  }

  /** As {@link #positive}, but it may be infinite. */
  Parameter<T> aboveZero() {
    String words = "more than 0";
    return checked(
        words, (check, field, number, owner) -> check.require(number > 0, field, number, words));
  }

  Parameter<T> notNegative() {
    return checked("0 or more", (check, field, number, owner) -> check.notNegative(field, number));
  }

  /** A range of its own, whose words follow "must be". NaN has to fail it. */
  Parameter<T> within(String words, Predicate<T> holds) {
    return checked(
        words,
        (check, field, number, owner) -> check.require(holds.test(owner), field, number, words));
  }

  private Parameter<T> checked(String words, Range<T> rule) {
    rangeInWords = words;
    range = rule;
    return this;
  }

  Parameter<T> orElse(double usualValue) {
    ifLeftOut = IfLeftOut.USUAL;
    usual = usualValue;
    return this;
  }

  Parameter<T> orAssume(double usualValue) {
    ifLeftOut = IfLeftOut.ASSUMED;
    usual = usualValue;
    return this;
  }

  Parameter<T> optional() {
    ifLeftOut = IfLeftOut.NONE;
    return this;
  }

  public String name() {
    return name;
  }

  public Form form() {
    return form;
  }

  public IfLeftOut ifLeftOut() {
    return ifLeftOut;
  }

  /** NaN if it has none. */
  public double usual() {
    return usual;
  }

  /** Its meaning, range and default, for users. */
  public String guide() {
    return meaning
        + (rangeInWords.isEmpty() ? "" : " Must be " + rangeInWords + ".")
        + (form == Form.RANDOM ? " May be random." : "")
        + (Double.isFinite(usual) ? " If empty: " + Checks.show(usual) + "." : "");
  }

  void copy(T owner, Values values) {
    copier.accept(owner, values);
  }

  /** Holds a number to its range. The validator has rules of its own for the other forms. */
  void check(Checks check, String prefix, T owner) {
    Values values = new Values();
    copy(owner, values);
    if (form == Form.NUMBER && values.has(name)) {
      range.check(check, prefix + name, values.number(name), owner);
    }
  }
}
