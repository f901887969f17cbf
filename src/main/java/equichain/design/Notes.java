package equichain.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the reader of a design has to be told. */
final class Notes {
  private static final int MOST_NAMES = 5;

  private final List<String> notes = new ArrayList<>();

  void add(String note) {
    notes.add(note);
  }

  /** Adds the note with the names that it concerns, unless there are none. */
  void addFor(Stream<String> concerned, String note) {
    List<String> names = concerned.distinct().toList();
    if (names.isEmpty()) {
      return;
    }
    int more = names.size() - MOST_NAMES;
    String listed = String.join(", ", names.stream().limit(MOST_NAMES).toList());
    add(note + ": " + listed + (more > 0 ? " and " + more + " more." : "."));
  }

  List<String> toList() {
    return List.copyOf(notes);
  }

  /** A share as a percentage of two digits. */
  static String percent(double share) {
    return BigDecimal.valueOf(100 * share).round(new MathContext(2)).toPlainString() + "%";
  }

  /** A number as a sentence shows it. */
  static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
