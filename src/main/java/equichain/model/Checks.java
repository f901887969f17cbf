package equichain.model;

import equichain.model.ModelException.Problem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks single values and collects the faults, each placed within the object at hand. */
final class Checks {
  private final List<Problem> problems = new ArrayList<>();
  private String section = "";
  private int position = -1;
  private @Nullable String id;

  /** Turns to a part of the model that is no list. */
  void enter(String name) {
    enter(name, -1, null);
  }

  /** Turns to an item of a list. With no id, it is placed by its position. */
  void enter(String list, int itemPosition, @Nullable String itemId) {
    section = list;
    position = itemPosition;
    id = itemId == null || itemId.isEmpty() ? null : itemId;
  }

  void fault(String field, String message) {
    String item = id != null ? "." + id : position >= 0 ? "[" + position + "]" : "";
    String dot = section.isEmpty() || field.isEmpty() ? "" : ".";
    problems.add(new Problem(section + item + dot + field, message));
    if (problems.size() > Limits.LISTED_PROBLEMS) {
      problems.set(Limits.LISTED_PROBLEMS, new Problem("", Limits.MORE_FAULTS));
      throwIfFaulty();
    }
  }

  int faults() {
    return problems.size();
  }

  void throwIfFaulty() {
    if (!problems.isEmpty()) {
      throw new ModelException(problems);
    }
  }

  /** A number for a message, with no needless digits. */
  static String show(double value) {
    if (!Double.isFinite(value) || Math.abs(value) > 1e15 || Math.abs(value) < 1e-9) {
      return value == 0 ? "0" : Double.toString(value);
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(12))
        .stripTrailingZeros()
        .toPlainString();
  }

  void require(boolean holds, String field, double value, String rule) {
    if (!holds) {
      fault(field, "is " + show(value) + ", but must be " + rule);
    }
  }

  boolean finite(String field, double value) {
    boolean finite = Math.abs(value) <= Limits.MAGNITUDE;
    require(finite, field, value, "a finite number of a size up to 1e100");
    return finite;
  }

  void notNegative(String field, double value) {
    if (finite(field, value)) {
      require(value >= 0, field, value, "0 or more");
    }
  }

  void positive(String field, double value) {
    if (finite(field, value)) {
      require(value > 0, field, value, "more than 0");
      require(value <= 0 || value >= 1 / Limits.MAGNITUDE, field, value, "at least 1e-100");
    }
  }

  void probability(String field, double value) {
    require(value >= 0 && value <= 1, field, value, "between 0 and 1");
  }

  void timeToRecover(@Nullable Double periods) {
    if (periods != null) {
      require(
          periods > 0 && periods <= Limits.CLOSURE,
          "timeToRecover",
          periods,
          "more than 0 and at most " + Limits.CLOSURE + " periods; leave it out if it is unknown");
    }
  }

  void location(@Nullable Location place) {
    if (place != null) {
      double north = place.latitude();
      double east = place.longitude();
      require(Math.abs(north) <= 90, "location.latitude", north, "between -90 and 90 degrees");
      require(Math.abs(east) <= 180, "location.longitude", east, "between -180 and 180 degrees");
    }
  }

  void between(String field, int value, int least, int most) {
    if (value < least || value > most) {
      fault(field, "is " + value + ", but must be between " + least + " and the limit of " + most);
    }
  }

  /** Checks an id, mode, owner or tag. */
  void name(String field, @Nullable String name) {
    if (name == null) {
      return;
    }
    if (name.isEmpty() || Spelling.trim(name).length() < name.length()) {
      fault(field, "must not be empty, nor start or end with a space");
    } else if (name.length() > Limits.NAME_LENGTH) {
      fault(field, "is longer than the limit of " + Limits.NAME_LENGTH + " characters");
    }
    text(field, name);
  }

  /** Checks that text can be written to a file. */
  void text(String field, @Nullable String text) {
    for (int i = 0; text != null && i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
          fault(field, "holds half of a Unicode character; type it again");
        }
        return;
      }
    }
  }

  /** Checks a number or a distribution's parameters, and says whether they are sound. */
  boolean random(String field, RandomValue value) {
    int before = faults();
    if (value instanceof RandomValue.Constant constant) {
      finite(field, constant.value());
    } else if (value instanceof RandomValue.Uniform uniform) {
      ordered(field, "min", uniform.min(), "max", uniform.max());
    } else if (value instanceof RandomValue.Normal normal) {
      finite(field + ".mean", normal.mean());
      notNegative(field + ".sd", normal.sd());
    } else if (value instanceof RandomValue.LogNormal logNormal) {
      positive(field + ".mean", logNormal.mean());
      notNegative(field + ".sd", logNormal.sd());
    } else if (value instanceof RandomValue.Triangular triangular) {
      ordered(field, "min", triangular.min(), "mode", triangular.mode());
      if (faults() == before) {
        ordered(field, "mode", triangular.mode(), "max", triangular.max());
      }
    } else if (value instanceof RandomValue.Discrete discrete) {
      discrete(field, discrete);
    } else {
      notNegative(field + ".mean", value.mean());
    }
    return faults() == before;
  }

  /** Checks a value that cannot be negative. A normal's draws are cut off at 0 when made. */
  boolean randomNotNegative(String field, RandomValue value) {
    if (!random(field, value)) {
      return false;
    }
    double least = value instanceof RandomValue.Normal ? value.mean() : value.quantile(0);
    if (least < 0) {
      String verb = value.isRandom() ? "can be " : "is ";
      fault(field, verb + show(least) + ", but must be 0 or more");
    }
    return least >= 0;
  }

  /** Checks a lead time or a delay. */
  void periods(String field, RandomValue value) {
    if (randomNotNegative(field, value) && value.mean() > Limits.LEAD_TIME) {
      fault(
          field,
          (value.isRandom() ? "averages " : "is ")
              + show(value.mean())
              + ", past the limit of "
              + Limits.LEAD_TIME
              + " periods; count time in longer periods");
    }
  }

  private void ordered(String field, String lowName, double low, String highName, double high) {
    boolean lowIsFinite = finite(field + "." + lowName, low);
    if (finite(field + "." + highName, high) && lowIsFinite && high < low) {
      require(false, field + "." + highName, high, "at least " + lowName + ", " + show(low));
    }
  }

  private void discrete(String field, RandomValue.Discrete discrete) {
    String values = field + ".values";
    String weights = field + ".weights";
    if (discrete.values().isEmpty()) {
      fault(values, "needs at least one value");
      return;
    }
    for (double value : discrete.values()) {
      finite(values, value);
    }
    double total = 0;
    for (double weight : discrete.weights()) {
      notNegative(weights, weight);
      total += Math.abs(weight);
    }
    int count = discrete.values().size();
    if (discrete.weights().size() != count) {
      fault(weights, "needs one for each value: " + count + ", not " + discrete.weights().size());
    } else if (total == 0) {
      fault(weights, "are all 0; at least one must be more");
    }
  }
}
