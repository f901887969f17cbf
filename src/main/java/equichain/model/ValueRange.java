package equichain.model;

import org.jspecify.annotations.Nullable;

/**
 * The numbers that a field may hold. Infinity is among them only where it is an included end.
 *
 * @param words what follows "must be"
 * @param advice what a fault adds to those words, with its punctuation
 */
@Internal
public record ValueRange(
    double least, boolean hasLeast, double most, boolean hasMost, String words, String advice) {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  static final ValueRange FINITE = above(-ENDLESS).inWords("");
  static final ValueRange NOT_NEGATIVE = from(0);
  static final ValueRange POSITIVE = above(0);
  static final ValueRange SHARE = between(0, 1);

  static ValueRange from(double least) {
    return new ValueRange(least, true, ENDLESS, false, Spelling.number(least) + " or more", "");
  }

  static ValueRange above(double least) {
    return new ValueRange(least, false, ENDLESS, false, "more than " + Spelling.number(least), "");
  }

  static ValueRange between(double least, double most) {
    String words = "between " + Spelling.number(least) + " and " + Spelling.number(most);
    return new ValueRange(least, true, most, true, words, "");
  }

  /** Up to one of the {@link Limits}. */
  static ValueRange limited(int least, int limit) {
    return between(least, limit).inWords("between " + least + " and the limit of " + limit);
  }

  /** For a {@link FieldTable.Constraint} that keeps one number from lying below another. */
  static @Nullable String atLeast(double number, String otherName, double other) {
    return number < other && other <= Limits.MAGNITUDE
        ? "at least " + otherName + ", " + Spelling.number(other)
        : null;
  }

  ValueRange below(double end) {
    String start = hasLeast ? "at least " + Spelling.number(least) : words;
    return new ValueRange(
        least, hasLeast, end, false, start + " and less than " + Spelling.number(end), advice);
  }

  ValueRange upTo(double end) {
    return new ValueRange(
        least, hasLeast, end, true, words + " and at most " + Spelling.number(end), advice);
  }

  ValueRange orInfinite() {
    return new ValueRange(least, hasLeast, ENDLESS, true, words, advice);
  }

  ValueRange inWords(String others) {
    return new ValueRange(least, hasLeast, most, hasMost, others, advice);
  }

  ValueRange advising(String more) {
    return new ValueRange(least, hasLeast, most, hasMost, words, more);
  }

  /** Whether it has no upper end but that of all finite numbers, {@link Limits#MAGNITUDE}. */
  public boolean isOpenEnded() {
    return most == ENDLESS && !hasMost;
  }

  /** NaN is never held. */
  public boolean holds(double number) {
    return (hasLeast ? number >= least : number > least)
        && (hasMost ? number <= most : number < most);
  }
}
