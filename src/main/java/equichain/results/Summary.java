package equichain.results;

import equichain.model.Internal;
import equichain.model.Keywords;
import equichain.model.Tolerance;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A short text for a terminal: sentences, and tables that are cut to a readable length. */
@Internal
public final class Summary {
  private static final int MOST_ROWS = 12;
  private static final int WIDTH = 100;
  private static final int WIDEST_CELL = 44;
  private static final MathContext DIGITS = new MathContext(5);

  private final StringBuilder text = new StringBuilder();
  private final List<Fields> blocks = new ArrayList<>();

  /** The same content unwrapped, for a page: each block is a paragraph, a line or a table. */
  public List<Fields> blocks() {
    return List.copyOf(blocks);
  }

  /** Adds a paragraph, wrapped. */
  public Summary say(String sentences) {
    blocks.add(new Fields().put("paragraph", sentences));
    int column = 0;
    for (String word : printable(sentences).split(" ", -1)) {
      if (column > 0) {
        boolean fits = column + 1 + word.length() <= WIDTH;
        text.append(fits ? ' ' : '\n');
        column = fits ? column + 1 : 0;
      }
      text.append(word);
      column += word.length();
    }
    text.append('\n');
    return this;
  }

  /** Adds a line as it is, such as a command to copy. */
  public Summary line(String line) {
    blocks.add(new Fields().put("line", line));
    return print(line);
  }

  private Summary print(String line) {
    text.append(printable(line)).append('\n');
    return this;
  }

  /** Adds an empty line, unless there is one. */
  public Summary gap() {
    return text.isEmpty() || text.toString().endsWith("\n\n") ? this : print("");
  }

  /** Adds a table of the first items, and says which file has the rest. */
  public <T> Summary table(
      List<String> headings, List<T> items, Function<T, List<String>> cells, String file) {
    return table(headings, items, cells, file, MOST_ROWS);
  }

  public <T> Summary table(
      List<String> headings,
      List<T> items,
      Function<T, List<String>> cells,
      String file,
      int mostRows) {
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    List<List<String>> whole = items.stream().limit(mostRows).map(cells).toList();
    whole.forEach(row -> rows.add(row.stream().map(Summary::shortened).toList()));
    blocks.add(
        new Fields()
            .put("headings", headings)
            .put("rows", whole)
            .put("count", items.size())
            .put("file", file));
    int[] widths = new int[headings.size()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    gap();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.append("  ")
            .append(column == 0 ? row.get(column) + padding : padding + row.get(column));
      }
      print(line.toString().stripTrailing());
    }
    if (items.size() > mostRows) {
      print("  and " + number(items.size() - mostRows) + " more, in " + file);
    }
    return gap();
  }

  /** A row of a table, less the cells that are null because the table lacks their column. */
  public static List<String> cells(@Nullable String... cells) {
    return Arrays.stream(cells).filter(Objects::nonNull).toList();
  }

  private static String shortened(String cell) {
    return cell.length() > WIDEST_CELL ? cell.substring(0, WIDEST_CELL - 3) + "..." : cell;
  }

  /** Keeps a name from sending the terminal commands. */
  public static String printable(String raw) {
    return raw.replaceAll("[\\p{Cc}]", " ");
  }

  /** Five significant digits, or all whole ones; a dash for none. */
  public static String number(@Nullable Number value) {
    if (value == null || !Double.isFinite(value.doubleValue())) {
      return "-";
    }
    double size = Math.abs(value.doubleValue());
    if (size >= 1e12 || (size > 0 && size < 1e-4)) {
      return String.format(Locale.ROOT, "%.1e", value.doubleValue());
    }
    if (size >= 1e4) {
      return String.format(Locale.ROOT, "%,d", Math.round(value.doubleValue()));
    }
    BigDecimal rounded = BigDecimal.valueOf(value.doubleValue()).round(DIGITS).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }

  /** A share as a percentage with one decimal. Only a full share shows as 100%. */
  public static String percent(@Nullable Double share) {
    if (share == null || !Double.isFinite(share)) {
      return "-";
    }
    String text = String.format(Locale.ROOT, "%.1f%%", 100 * share);
    return share < 1 - Tolerance.FINE_DUST && text.equals("100.0%")
        ? ">99.9%"
        : text.equals("-0.0%") ? "0.0%" : text;
  }

  /** A relative change, with its sign. */
  public static String change(@Nullable Double share) {
    String text = percent(share);
    return share != null && share > 0 && !text.equals("0.0%") ? "+" + text : text;
  }

  /** "1 firm", "2 firms". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String word(Enum<?> constant) {
    return Keywords.of(constant);
  }

  @Override
  public String toString() {
    return text.toString();
  }

  /** "a, b and c", or with another last joint. */
  public static String listed(List<String> all, String joint) {
    int last = all.size() - 1;
    return last == 0
        ? all.get(0)
        : String.join(", ", all.subList(0, last)) + " " + joint + " " + all.get(last);
  }

  /** "the worst 5%", for the level 0.95. */
  public static String tail(double level) {
    return "the worst " + number(100 * (1 - level)) + "%";
  }

  /** "the 5% of runs with the highest loss": there are as many tails as measures. */
  public static String tail(double level, String order) {
    return "the " + number(100 * (1 - level)) + "% of runs with the " + order;
  }
}
