package equichain.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The wording of messages about names. */
@Internal
public final class Spelling {
  private static final int SHOWN_CHARACTERS = 60;
  private static final int SHOWN_NAMES = 12;
  private static final int COMPARED_NAMES = 10_000;

  private Spelling() {}

  /** A user's text in quotes, on one line and cut short. */
  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  /** A user's text on one line and cut short. */
  public static String shorten(String text) {
    String shown =
        text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
    return oneLine(shown);
  }

  /** A number for a message, with no needless digits. */
  public static String number(double value) {
    if (!Double.isFinite(value) || Math.abs(value) > 1e15 || Math.abs(value) < 1e-9) {
      return value == 0 ? "0" : Double.toString(value);
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(12))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Text without line breaks or other control characters. */
  public static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /**
   * One form for names that look the same, whichever code points spell their accents and spaces.
   */
  public static String appearance(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC);
  }

  /** The mend for a name that is not among {@code known}: the nearest one, or else the choice. */
  public static String suggest(String name, Collection<String> known) {
    String nearest = nearest(name, known);
    if (nearest != null) {
      boolean looksTheSame = !nearest.equals(name) && appearance(nearest).equals(appearance(name));
      return "did you mean "
          + quote(nearest)
          + "?"
          + (looksTheSame ? " Its spaces or accents are other characters, so copy it" : "");
    }
    return known.isEmpty() ? "the model has none" : "use one of " + list(known);
  }

  /** The first few names, with commas. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream().limit(SHOWN_NAMES).map(Spelling::shorten).collect(Collectors.joining(", "));
    return names.size() > SHOWN_NAMES
        ? shown + " and " + (names.size() - SHOWN_NAMES) + " more"
        : shown;
  }

  /** The known name that the fewest slips of the hand turn into this one, if any is near. */
  public static @Nullable String nearest(String name, Collection<String> known) {
    if (name.length() > 2 * SHOWN_CHARACTERS) {
      return null;
    }
    String typed = appearance(name).toLowerCase(Locale.ROOT);
    int least = Math.max(1, (typed.length() + 1) / 3) + 1;
    String nearest = null;
    int compared = 0;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - typed.length()) < least) {
        int slips = slips(typed, appearance(candidate).toLowerCase(Locale.ROOT));
        if (slips < least) {
          least = slips;
          nearest = candidate;
        }
        if (++compared > COMPARED_NAMES) {
          break;
        }
      }
    }
    return nearest;
  }

  /** Whether one slip turns a word into another. Short words, as code and mode, are too alike. */
  public static boolean isSlipFor(String typed, String word) {
    return Math.max(typed.length(), word.length()) > 4
        && Math.abs(typed.length() - word.length()) <= 1
        && slips(typed, word) <= 1;
  }

  /** Edit distance, in which a swap of neighbours counts once. */
  private static int slips(String a, String b) {
    int[][] distance = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          distance[i][j] = i + j;
          continue;
        }
        int best = distance[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        best = Math.min(best, Math.min(distance[i - 1][j], distance[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, distance[i - 2][j - 2] + 1);
        }
        distance[i][j] = best;
      }
    }
    return distance[a.length()][b.length()];
  }

  /** Text without the spaces around it, no-break and zero-width ones included. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }
}
