package equichain.sweep;

import equichain.io.ModelFile;
import equichain.model.Assignment;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values between two ends that a path may take, all equally likely.
 *
 * @param path as for {@code --set}
 */
@Internal
public record InputRange(String path, double low, double high, Notation notation) {
  private static final String END =
      "\\s*([-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(%?)\\s*";
  private static final Pattern RANGE = Pattern.compile(END + "\\.\\.(?!\\.)" + END);
  private static final MathContext DIGITS = new MathContext(12);

  /** How its values are written. */
  public enum Notation {
    NUMBER,
    WHOLE_NUMBER,
    /** As in 80%. */
    PERCENTAGE,
    /** As in +20%. */
    CHANGE
  }

  /** Whether a text is meant as {@code LOW..HIGH}. */
  public static boolean isOne(String text) {
    return RANGE.matcher(text).matches();
  }

  /** From {@code PATH=LOW..HIGH}. Refuses a path that matches nothing. */
  public static InputRange parse(ModelFile file, Assignment given) {
    String path = given.path();
    Matcher ends = RANGE.matcher(given.value());
    if (!ends.matches() || !ends.group(2).equals(ends.group(4))) {
      throw new ModelException(
          path,
          Spelling.quote(given.value())
              + " is no range; write LOW..HIGH, as in 2..8 or -20%..+20%");
    }
    double low = Double.parseDouble(ends.group(1));
    double high = Double.parseDouble(ends.group(3));
    if (!(low < high && Double.isFinite(high - low))) {
      throw new ModelException(path, "a range needs two finite ends, with the lower one first");
    }
    boolean isWhole = file.fieldsAt(path).stream().anyMatch(ModelInput::isWhole);
    if (!ends.group(2).isEmpty()) {
      if (isWhole) {
        throw new ModelException(
            path, "takes whole numbers, so give its ends as such, and not in percent");
      }
      boolean isSigned = low < 0 || (ends.group(1) + ends.group(3)).matches("\\+.*|.*\\d\\+.*");
      return new InputRange(path, low, high, isSigned ? Notation.CHANGE : Notation.PERCENTAGE);
    }
    if (isWhole && (low != Math.rint(low) || high != Math.rint(high))) {
      throw new ModelException(path, "takes whole numbers, so the ends of its range must be whole");
    }
    return new InputRange(path, low, high, isWhole ? Notation.WHOLE_NUMBER : Notation.NUMBER);
  }

  /** The value that lies so far along the range, from 0 to 1, as {@code --set} takes it. */
  public String at(double share) {
    double value =
        notation == Notation.WHOLE_NUMBER
            ? Math.min(high, low + Math.floor(share * (high - low + 1)))
            : low + share * (high - low);
    String number = new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    return switch (notation) {
      case NUMBER, WHOLE_NUMBER -> number;
      case PERCENTAGE -> number + "%";
      case CHANGE -> (value < 0 ? "" : "+") + number + "%";
    };
  }

  Axis ends() {
    return new Axis(path, List.of(at(0), at(1)));
  }
}
