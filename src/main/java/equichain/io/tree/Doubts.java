package equichain.io.tree;

import equichain.model.Internal;
import equichain.model.ModelException;

/**
 * What becomes of a number whose unit or sign is unclear. The first release took it as it stood,
 * and what it loaded must still load. So only a model that states a later format is refused.
 */
@Internal
public final class Doubts {
  private static final int FIRST_STRICT_FORMAT = 3;

  private static final String OUTCOME = ". For now, ";

  private Doubts() {}

  /** A warning without its outcome. */
  public static String causeIn(String warning) {
    return warning.substring(0, warning.lastIndexOf(OUTCOME));
  }

  public static boolean areRefusedIn(Node.Fields root) {
    Node node = root.get("format");
    String format = node == null ? null : node.asText();
    return format != null
        && format.matches("\\d{1,9}")
        && Integer.parseInt(format) >= FIRST_STRICT_FORMAT;
  }

  /**
   * The warning in place of a fault.
   *
   * @param outcome what was done, as in "it was taken as 5"
   */
  public static String warning(ModelException.Problem fault, String outcome) {
    return fault + OUTCOME + outcome + "; format " + FIRST_STRICT_FORMAT + " refuses this";
  }
}
