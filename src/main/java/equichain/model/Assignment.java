package equichain.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two sides of {@code PATH=VALUE}. */
@Internal
public record Assignment(String path, String value) {
  public static final String MEND = "write PATH=VALUE, as in simulation.seed=7";

  /** An id may hold an equals sign, but a path ends in a plain field name or index. */
  private static final Pattern SIDES =
      Pattern.compile("(?s)(\\s*[A-Za-z]+\\s*\\+?|.*?\\.[^.=]+)=(.*)");

  /** Refuses other text, in the name of the option that gave it. */
  public static Assignment of(String option, String text) {
    Assignment assignment = parse(text);
    if (assignment == null) {
      throw new ModelException(option + " " + text, MEND);
    }
    return assignment;
  }

  public static @Nullable Assignment parse(String text) {
    Matcher sides = SIDES.matcher(text);
    return sides.matches() ? new Assignment(sides.group(1), sides.group(2)) : null;
  }
}
