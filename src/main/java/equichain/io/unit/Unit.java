package equichain.io.unit;

import equichain.model.Dimension;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What words such as "k€ per 100 pcs and week" say. A part that they do not state is null. */
record Unit(Term above, Term below, boolean percent, @Nullable Sense sense) {
  static final Unit NONE = new Unit(Term.NONE, Term.NONE, false, null);

  /**
   * One side of the fraction's line.
   *
   * @param goods a measure such as kg, or {@link #ANY_GOODS}
   * @param unknown the words that were not understood
   */
  record Term(
      @Nullable Double scale,
      @Nullable String currency,
      @Nullable String goods,
      @Nullable TimeSpan time,
      List<String> unknown) {
    static final Term NONE = new Term(null, null, null, null);
    static final String ANY_GOODS = "units";

    Term(
        @Nullable Double scale,
        @Nullable String currency,
        @Nullable String goods,
        @Nullable TimeSpan time) {
      this(scale, currency, goods, time, List.of());
    }

    Term withUnknown(List<String> words) {
      return new Term(scale, currency, goods, time, words);
    }

    Term and(Term other) {
      return new Term(
          either(scale, other.scale),
          either(currency, other.currency),
          ANY_GOODS.equals(goods) ? either(other.goods, goods) : either(goods, other.goods),
          either(time, other.time),
          both(unknown, other.unknown));
    }

    boolean contradicts(Term other) {
      boolean bothMeasure = !ANY_GOODS.equals(goods) && !ANY_GOODS.equals(other.goods);
      return differ(scale, other.scale)
          || differ(time, other.time)
          || (bothMeasure && differ(goods, other.goods));
    }

    double scaleOrOne() {
      return scale == null ? 1 : scale;
    }
  }

  /** What a share says of the usual amount. */
  enum Sense {
    LEFT,
    LOST,
    ADDED
  }

  /** What the two say together. What both say counts once. */
  Unit and(Unit other) {
    return new Unit(
        above.and(other.above),
        below.and(other.below),
        percent || other.percent,
        either(sense, other.sense));
  }

  /** Whether a number is a change of the usual amount, and not what it becomes. */
  boolean turnsShares() {
    return sense == Sense.LOST || sense == Sense.ADDED;
  }

  /** Whether, as a rate, it is by the day: "units/day", or "day" alone. */
  boolean isDaily() {
    TimeSpan span = either(below.time, above.time);
    return span != null && span.isDays();
  }

  /** Whether a caption with this unit can speak of numbers of a dimension. */
  boolean mayBeOf(Dimension dimension) {
    if (percent || above.time != null) {
      return percent ? !dimension.isAmount() : dimension.words().matches("periods|units");
    }
    boolean isOfGoods = above.currency == null && dimension.words().startsWith("units");
    return (isOfGoods || (dimension.isMoney() && above.goods == null))
        && (below.time == null || dimension.isRate())
        && (below.goods == null || dimension.isPerUnit());
  }

  List<String> unknown() {
    return both(above.unknown, below.unknown);
  }

  private static List<String> both(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  boolean contradicts(Unit other) {
    return above.contradicts(other.above)
        || below.contradicts(other.below)
        || differ(sense, other.sense);
  }

  private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
    return first == null ? second : first;
  }

  private static boolean differ(@Nullable Object first, @Nullable Object second) {
    return first != null && second != null && !first.equals(second);
  }
}
