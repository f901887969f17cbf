package equichain.io.tree;

import equichain.model.Internal;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The short forms of inputs, by-products and uses: a list of names, each for one unit, or text such
 * as {@code Line 1} and {@code motor: 1; screw: 40}.
 */
@Internal
public final class ShortForms {
  /** A comma between digits belongs to a number. */
  private static final Pattern SEPARATOR = Pattern.compile("[;|\\r\\n]|(?<!\\d),|,(?!\\d)");

  private final Node node;
  private final List<String> names = new ArrayList<>();
  private final List<Node> units = new ArrayList<>();

  private ShortForms(Node node) {
    this.node = node;
  }

  /**
   * The object that a short form stands for. Any other node is given back as it is.
   *
   * @param wholeNames names that are never split, though they hold a separator or a colon
   */
  public static Node asObject(Node node, Set<String> wholeNames) {
    ShortForms found = new ShortForms(node);
    String text = node.asText();
    if (node instanceof Node.Items items) {
      for (Node item : items.values()) {
        String name = item.asText();
        if (name == null) {
          return node;
        }
        found.add(name, "1");
      }
    } else if (text == null) {
      return node;
    } else if (wholeNames.contains(Spelling.trim(text))) {
      found.add(text, "1");
    } else {
      SEPARATOR
          .splitAsStream(text)
          .map(Spelling::trim)
          .forEach(part -> found.addPart(part, wholeNames));
    }
    return new Node.Fields(
        node.source,
        node.line,
        found.names.toArray(new String[0]),
        found.units.toArray(new Node[0]));
  }

  private void addPart(String part, Set<String> wholeNames) {
    int mark = Math.max(part.lastIndexOf(':'), part.lastIndexOf('='));
    if (mark >= 0 && !wholeNames.contains(part)) {
      add(part.substring(0, mark), part.substring(mark + 1));
    } else if (!part.isEmpty()) {
      add(part, "1");
    }
  }

  private void add(String name, String number) {
    names.add(Spelling.trim(name));
    units.add(new Node.Text(node.source, node.line, Spelling.trim(number)));
  }
}
