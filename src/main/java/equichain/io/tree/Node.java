package equichain.io.tree;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable tree of JSON values that know their lines. It is kept small, since a model may have
 * millions of links: objects with the same keys share one array of them.
 */
@Internal
public abstract sealed class Node {
  public final Source source;
  public final int line;

  private Node(Source source, int line) {
    this.source = source;
    this.line = line;
  }

  /** {@code file:line}. */
  public final String where() {
    return source.at(line);
  }

  /** The value as a name, or null where it is neither text nor a whole number. */
  public @Nullable String asText() {
    return null;
  }

  /** JSON's null. */
  public static final class Nothing extends Node {
    public Nothing(Source source, int line) {
      super(source, line);
    }
  }

  /** A string, a boolean or a table's cell, any of which may yet be read as a number. */
  public static final class Text extends Node {
    public final String value;

    public Text(Source source, int line, String value) {
      super(source, line);
      this.value = value;
    }

    @Override
    public String asText() {
      return value;
    }
  }

  /** A JSON number. */
  public static final class Numeral extends Node {
    public final double value;
    final boolean writtenAsInteger;

    public Numeral(Source source, int line, double value, boolean writtenAsInteger) {
      super(source, line);
      this.value = value;
      this.writtenAsInteger = writtenAsInteger;
    }

    @Override
    public @Nullable String asText() {
      return writtenAsInteger ? Long.toString((long) value) : null;
    }
  }

  /** A list. A long one stays packed for as long as it is only read through. */
  public static final class Items extends Node {
    private final List<PackedNodes> packed;
    private Node @Nullable [] values;

    public Items(Source source, int line, Node[] values) {
      super(source, line);
      packed = List.of();
      this.values = values;
    }

    Items(Source source, int line, List<PackedNodes> packed) {
      super(source, line);
      this.packed = packed;
    }

    /** Always the same nodes. */
    public synchronized Node[] values() {
      if (values == null) {
        values =
            packed.stream().map(PackedNodes::unpack).flatMap(List::stream).toArray(Node[]::new);
      }
      return values;
    }

    /** Hands over each item, or a copy of it, with its position. */
    void forEach(ObjIntConsumer<Node> action) {
      int position = 0;
      for (int block = 0; block < Math.max(1, packed.size()); block++) {
        for (Node item : packed.isEmpty() ? Arrays.asList(values()) : packed.get(block).unpack()) {
          action.accept(item, position++);
        }
      }
    }
  }

  /** An object. A repeated key is kept, so that it can be reported with the other faults. */
  public static final class Fields extends Node {
    public final String[] keys;
    public final Node[] values;

    public Fields(Source source, int line, String[] keys, Node[] values) {
      super(source, line);
      this.keys = keys;
      this.values = values;
    }

    public static Fields empty(Source source, int line) {
      return new Fields(source, line, new String[0], new Node[0]);
    }

    int indexOf(String key) {
      for (int i = 0; i < keys.length; i++) {
        if (keys[i].equals(key)) {
          return i;
        }
      }
      return -1;
    }

    /** The value, or null where it is left out or JSON's null. */
    public @Nullable Node get(String key) {
      int index = indexOf(key);
      return index < 0 || values[index] instanceof Nothing ? null : values[index];
    }

    /** A copy without these keys. */
    public Fields without(String... dropped) {
      int[] kept =
          IntStream.range(0, keys.length)
              .filter(i -> !Arrays.asList(dropped).contains(keys[i]))
              .toArray();
      return kept.length == keys.length
          ? this
          : new Fields(
              source,
              line,
              IntStream.of(kept).mapToObj(i -> keys[i]).toArray(String[]::new),
              IntStream.of(kept).mapToObj(i -> values[i]).toArray(Node[]::new));
    }

    /** A copy with this value, which shares all the others. */
    public Fields with(String key, Node value) {
      int index = indexOf(key);
      String[] newKeys = keys;
      if (index < 0) {
        index = keys.length;
        newKeys = Arrays.copyOf(keys, index + 1);
        newKeys[index] = key;
      }
      Node[] newValues = Arrays.copyOf(values, newKeys.length);
      newValues[index] = value;
      return new Fields(source, line, newKeys, newValues);
    }
  }
}
