package equichain.io.tree;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.stream.Stream;

/** Turns no-break spaces, which come with text that is pasted, into the spaces they look like. */
@Internal
public final class PlainSpaces {
  private PlainSpaces() {}

  public static String in(String text) {
    return text.replace('\u00A0', ' ').replace('\u202F', ' ').replace('\u2007', ' ');
  }

  public static boolean areAllIn(Node node) {
    if (node instanceof Node.Fields fields) {
      return Stream.of(fields.keys).allMatch(key -> in(key).equals(key))
          && Stream.of(fields.values).allMatch(PlainSpaces::areAllIn);
    }
    if (node instanceof Node.Items items) {
      return Stream.of(items.values()).allMatch(PlainSpaces::areAllIn);
    }
    return !(node instanceof Node.Text text) || in(text.value).equals(text.value);
  }

  public static Node.Fields in(Node.Fields fields) {
    String[] keys = Arrays.stream(fields.keys).map(PlainSpaces::in).toArray(String[]::new);
    return new Node.Fields(fields.source, fields.line, keys, inEach(fields.values));
  }

  private static Node inNode(Node node) {
    if (node instanceof Node.Fields fields) {
      return in(fields);
    }
    if (node instanceof Node.Items items) {
      return new Node.Items(node.source, node.line, inEach(items.values()));
    }
    return node instanceof Node.Text text
        ? new Node.Text(node.source, node.line, in(text.value))
        : node;
  }

  private static Node[] inEach(Node[] nodes) {
    return Arrays.stream(nodes).map(PlainSpaces::inNode).toArray(Node[]::new);
  }
}
