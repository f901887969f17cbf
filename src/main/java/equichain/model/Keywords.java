package equichain.model;

import java.util.Locale;

/** How enum constants are spelt in files and on the command line. */
@Internal
public final class Keywords {
  private Keywords() {}

  /** An enum constant's keyword, or a keyword itself. */
  public static String ofChoice(Object choice) {
    return choice instanceof Enum<?> constant ? of(constant) : choice.toString();
  }

  /** {@code BEST_RESPONSE} is {@code best-response}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
