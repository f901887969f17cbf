package equichain.io.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some nodes of one source, written into a few arrays. A million links are nine million nodes, and
 * the garbage collector would take as long to move them as the parser takes to read them.
 */
@SuppressWarnings("EnumOrdinal") // Nothing is stored beyond the process.
final class PackedNodes {
  private enum Kind {
    NOTHING,
    TEXT,
    INTEGER,
    DECIMAL,
    ITEMS,
    FIELDS
  }

  private static final List<Kind> KINDS = List.of(Kind.values());

  private final Source source;

  /** For each node its kind and line, then its number or its count of items, then its children. */
  private int[] words = new int[1024];

  private int size;
  private final List<String> texts = new ArrayList<>();
  private final List<String[]> keys = new ArrayList<>();

  PackedNodes(Source source, List<Node> nodes) {
    this.source = source;
    nodes.forEach(this::pack);
    words = Arrays.copyOf(words, size);
  }

  private void pack(Node node) {
    if (node instanceof Node.Numeral number) {
      long bits = Double.doubleToRawLongBits(number.value);
      put((number.writtenAsInteger ? Kind.INTEGER : Kind.DECIMAL).ordinal(), node.line);
      put((int) (bits >>> Integer.SIZE), (int) bits);
    } else if (node instanceof Node.Text text) {
      put(Kind.TEXT.ordinal(), node.line);
      texts.add(text.value);
    } else if (node instanceof Node.Fields fields) {
      put(Kind.FIELDS.ordinal(), node.line);
      keys.add(fields.keys);
      packAll(fields.values);
    } else if (node instanceof Node.Items items) {
      put(Kind.ITEMS.ordinal(), node.line);
      put(items.values().length, 0);
      packAll(items.values());
    } else {
      put(Kind.NOTHING.ordinal(), node.line);
    }
  }

  private void packAll(Node[] nodes) {
    for (Node node : nodes) {
      pack(node);
    }
  }

  private void put(int first, int second) {
    words = size < words.length ? words : Arrays.copyOf(words, 4 * size);
    words[size++] = first;
    words[size++] = second;
  }

  /** New nodes, just like those that were packed. */
  List<Node> unpack() {
    Unpacking unpacking = new Unpacking();
    List<Node> nodes = new ArrayList<>();
    while (unpacking.word < size) {
      nodes.add(unpacking.node());
    }
    return nodes;
  }

  private final class Unpacking {
    private int word;
    private int text;
    private int object;

    Node node() {
      Kind kind = KINDS.get(words[word++]);
      int line = words[word++];
      return switch (kind) {
        case NOTHING -> new Node.Nothing(source, line);
        case TEXT -> new Node.Text(source, line, texts.get(text++));
        case INTEGER, DECIMAL ->
            new Node.Numeral(source, line, Double.longBitsToDouble(pair()), kind == Kind.INTEGER);
        case ITEMS -> new Node.Items(source, line, nodes((int) (pair() >>> Integer.SIZE)));
        case FIELDS -> {
          String[] own = keys.get(object++);
          yield new Node.Fields(source, line, own, nodes(own.length));
        }
      };
    }

    private long pair() {
      word += 2;
      return (long) words[word - 2] << Integer.SIZE | Integer.toUnsignedLong(words[word - 1]);
    }

    private Node[] nodes(int count) {
      Node[] nodes = new Node[count];
      for (int i = 0; i < count; i++) {
        nodes[i] = node();
      }
      return nodes;
    }
  }
}
