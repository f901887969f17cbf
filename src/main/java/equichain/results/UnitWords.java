package equichain.results;

import equichain.model.Internal;
import equichain.model.UnitNames;
import java.util.Objects;

/** Times and sums of money, in the words that a model has for them. */
@Internal
public record UnitWords(UnitNames names) {

  /** Such as "week". */
  public String period() {
    return Objects.requireNonNullElse(names.time(), "period");
  }

  /** Such as "week 8". */
  public String period(double number) {
    return period() + " " + Summary.number(number);
  }

  /** Such as "8 weeks". */
  public String periods(long count) {
    return period().endsWith("s")
        ? Summary.number(count) + " " + period()
        : Summary.count(count, period());
  }

  public String money(double amount) {
    return Summary.number(amount) + (names.money() == null ? "" : " " + names.money());
  }

  /** What the figures of a summary count in; empty if the model does not say. */
  public String legend() {
    String time = names.time() == null ? "" : "Time is counted by the " + names.time() + ". ";
    return (time + (names.money() == null ? "" : "Money is in " + names.money() + ".")).strip();
  }
}
