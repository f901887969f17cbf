package equichain.io.unit;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit of time, such as a day or four weeks. */
record TimeSpan(Base base, double count) {
  static final TimeSpan PERIOD = new TimeSpan(Base.PERIOD, 1);

  private static final int WEEKS_A_YEAR = 52;

  enum Base {
    /** The model's own, whatever that is. */
    PERIOD(0, "periods?"),
    MINUTE(1, "minutes?|minuten|mins"),
    HOUR(60, "hours?|hrs?|h|stunden?|heures?|horas?"),
    /** Nothing says how many of these a week has. */
    WORKING_DAY(1_440, "workdays?|wd|arbeitstage?|werktage?"),
    DAY(1_440, "days?|d|tage?n?|jours?|d[ií]as?|giorn[oi]"),
    WEEK(10_080, "weeks?|wks?|w|wochen?|semaines?|semanas?|settiman[ae]"),
    MONTH(43_800, "months?|mths?|mos?|monate?n?|mois|mes|meses|mes[ei]"),
    QUARTER(131_400, "quarters?|qtrs?|quartale?|trimestres?"),
    YEAR(525_600, "years?|yrs?|y|annum|jahre?n?|ans?|années?|años?|ann[oi]");

    private final int minutes;
    private final Pattern words;

    Base(int minutes, String words) {
      this.minutes = minutes;
      this.words = Pattern.compile(words);
    }
  }

  /** What a word in lower case names, or null. */
  static @Nullable TimeSpan named(String word, double count) {
    for (Base base : Base.values()) {
      if (base.words.matcher(word).matches()) {
        return new TimeSpan(base, count);
      }
    }
    return word.matches("fortnights?") ? new TimeSpan(Base.WEEK, 2 * count) : null;
  }

  /** Such time is also what a resource is used for, as in hours a week. */
  boolean isUnderADay() {
    return base == Base.MINUTE || base == Base.HOUR;
  }

  boolean isWorkingDays() {
    return base == Base.WORKING_DAY;
  }

  boolean isDays() {
    return base == Base.DAY || isWorkingDays();
  }

  /** Whether it has no fixed number of days. */
  boolean isMonths() {
    return base.minutes >= Base.MONTH.minutes;
  }

  /** How many of another fit into it. As is the custom, a year has 365 days but 52 weeks. */
  Ratio in(TimeSpan other) {
    return new Ratio(minutesBeside(other), other.minutesBeside(this));
  }

  private double minutesBeside(TimeSpan other) {
    boolean isShareOfYear = base == Base.WEEK && other.isMonths();
    int scale = isShareOfYear || (isMonths() && other.base == Base.WEEK) ? WEEKS_A_YEAR : 1;
    return count * (isShareOfYear ? Base.YEAR.minutes : (double) scale * base.minutes);
  }

  @Override
  public String toString() {
    String name = base.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return count == 1 ? name : (long) count + " " + name + "s";
  }
}
