package equichain.io.tree;

import equichain.model.Dimension;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One object of a model file, from which typed fields are read. A field that cannot be read is
 * reported and gives a stand-in, NaN for a number, so that reading goes on to the other faults.
 */
@Internal
public final class Section {
  private static final double LARGEST_EXACT_INTEGER = 0x1p53;
  private static final int NOT_AN_ITEM = -1;

  private final Node.Fields node;
  private final Shape shape;
  private final Findings findings;
  private final @Nullable Section parent;
  private final String keyInParent;
  private final int index;

  private Section(
      Node.Fields node,
      Shape shape,
      Findings findings,
      @Nullable Section parent,
      String keyInParent,
      int index) {
    this.node = node;
    this.shape = shape;
    this.findings = findings;
    this.parent = parent;
    this.keyInParent = keyInParent;
    this.index = index;
    checkKeys();
  }

  public static Section root(Node.Fields node, Findings findings) {
    return new Section(node, Shape.FILE, findings, null, "", NOT_AN_ITEM);
  }

  private void checkKeys() {
    Set<String> ids = shape.isById() ? new HashSet<>() : null;
    for (int i = 0; i < node.keys.length; i++) {
      String key = node.keys[i];
      if (ids == null && !shape.has(key)) {
        fault(node.values[i], Spelling.shorten(key), shape.unknown(key));
      } else if (ids == null ? node.indexOf(key) < i : !ids.add(key)) {
        fault(node.values[i], key, "this key is given twice; keep one");
      }
    }
  }

  private String path(String key) {
    if (parent == null) {
      return key;
    }
    String own = parent.path(keyInParent);
    if (index != NOT_AN_ITEM) {
      String id = FieldPath.idOf(node, shape);
      own += id == null ? "[" + index + "]" : "." + id;
    }
    return own + "." + key;
  }

  public void fault(String key, String message) {
    Node value = get(key);
    fault(value == null ? node : value, key, message);
  }

  public void fault(Node at, String key, String message) {
    findings.fault(at, path(key), message);
  }

  /** Notes a field whose fault has been reported at another place. */
  public void markUnread(String key) {
    findings.markUnread(path(key));
  }

  public void warn(String key, String message) {
    Node value = get(key);
    findings.warn(value == null ? node : value, path(key), message);
  }

  /** What a field's numbers count. */
  public Dimension dimensionOf(String key) {
    Dimension outer = parent == null ? null : parent.dimensionOf(keyInParent);
    return Objects.requireNonNullElse(shape.dimensionOf(key, outer), Dimension.NONE);
  }

  /** The whole model file. */
  public Node.Fields file() {
    return parent == null ? node : parent.file();
  }

  public Findings findings() {
    return findings;
  }

  public @Nullable Node get(String key) {
    return node.get(key);
  }

  public boolean has(String key) {
    return get(key) != null;
  }

  /** Whether the field is there; if not, that is a fault, unless it is there misspelt. */
  public boolean require(String key) {
    if (has(key)) {
      return true;
    }
    for (String given : node.keys) {
      if (!shape.has(given) && key.equals(Spelling.nearest(given, shape.names()))) {
        markUnread(key);
        return false;
      }
    }
    if (!findings.isMarked(path(key))) {
      fault(key, "this field is missing; add it");
    }
    return false;
  }

  /** Refuses the fields that belong to another kind of this object, and have no fault yet. */
  public void allowOnly(String kind, List<String> allowed) {
    for (String key : node.keys) {
      if (shape.has(key) && has(key) && !allowed.contains(key) && !findings.isUnread(path(key))) {
        fault(key, kind + " has no such field; remove it, or use " + Spelling.list(allowed));
      }
    }
  }

  /** The object in a field, or null. */
  public @Nullable Section section(String key) {
    Node value = get(key);
    return value == null ? null : section(value, shape.of(key), key, NOT_AN_ITEM);
  }

  private @Nullable Section section(Node value, Shape inner, String key, int position) {
    if (value instanceof Node.Fields fields) {
      return new Section(fields, inner, findings, this, key, position);
    }
    fault(
        value,
        position == NOT_AN_ITEM ? key : key + "[" + position + "]",
        inner.isById()
            ? "must be an object with ids as keys, such as {\"A\": 0.5}"
            : (key.equals("cost")
                    ? "must be an object such as {\"linear\": 10}"
                    : "must be an object")
                + ", with fields among "
                + Spelling.list(inner.names()));
    return null;
  }

  /** Reads one object of a list, or gives null where it is beyond use. */
  public interface ItemReader<T> {
    @Nullable T read(Section item);
  }

  /** The objects of a list, each as read; none where the field is left out. */
  public <T> List<T> list(String key, ItemReader<T> reader) {
    List<T> list = new ArrayList<>();
    if (get(key) instanceof Node.Items items) {
      Shape itemShape = shape.of(key).item();
      items.forEach(
          (given, i) -> {
            Section item = section(given, itemShape, key, i);
            T value = item == null ? null : reader.read(item);
            if (value != null) {
              list.add(value);
            } else {
              markUnread(key + "[]");
            }
          });
    } else if (has(key)) {
      String table = Shape.TABLES.contains(key) ? ", or the name of a CSV file or a workbook" : "";
      fault(key, "must be a list, [{...}, {...}]" + table);
    }
    return list;
  }

  public List<String> keys() {
    return List.of(node.keys);
  }

  /** The keys and values of an object, without the null ones. */
  public Map<String, Node> entries() {
    Map<String, Node> entries = new LinkedHashMap<>();
    for (int i = 0; i < node.keys.length; i++) {
      if (!(node.values[i] instanceof Node.Nothing)) {
        entries.put(node.keys[i], node.values[i]);
      }
    }
    return entries;
  }

  /** An object of numbers by id; empty where the field is left out. */
  public Map<String, Double> numbersById(String key) {
    return numbersIn(section(key));
  }

  /**
   * Units by name, in any form that {@link ShortForms} takes, zeros included.
   *
   * @param wholeNames names that are never split
   */
  public Map<String, Double> units(String key, Set<String> wholeNames) {
    Node value = get(key);
    return value == null
        ? Map.of()
        : numbersIn(section(ShortForms.asObject(value, wholeNames), Shape.UNITS, key, NOT_AN_ITEM));
  }

  private static Map<String, Double> numbersIn(@Nullable Section section) {
    if (section == null) {
      return Map.of();
    }
    Map<String, Double> numbers = new LinkedHashMap<>();
    section.entries().forEach((id, value) -> numbers.put(id, section.number(value, id)));
    return numbers;
  }

  /** The number in a node that lies within the field {@code key}. */
  public double number(Node value, String key) {
    double number = asWritten(value, key);
    double whole = Numbers.wholeIfNear(number);
    // Periods are often rounded up, which would make 4 of 3.0000000000000004.
    return whole != number && dimensionOf(key) == Dimension.PERIODS ? whole : number;
  }

  private double asWritten(Node value, String key) {
    if (value instanceof Node.Numeral numeral) {
      if (Double.isNaN(numeral.value)) {
        fault(value, key, "NaN is not a number; give one, or leave the field out");
      }
      // Adding 0 turns -0 into 0.
      return numeral.value + 0.0;
    }
    if (value instanceof Node.Text text) {
      try {
        return inDimension(text, key) + 0.0;
      } catch (NumberFormatException e) {
        fault(value, key, String.valueOf(e.getMessage()));
      }
    } else {
      fault(value, key, "must be one number");
    }
    return Double.NaN;
  }

  private double inDimension(Node.Text text, String key) {
    try {
      return Numbers.parse(text.value, text.source.decimalMark(), dimensionOf(key));
    } catch (NumberFormatException e) {
      if (Doubts.areRefusedIn(file())) {
        throw e;
      }
      double number = Numbers.parse(text.value, text.source.decimalMark());
      ModelException.Problem doubt =
          new ModelException.Problem(
              Findings.place(text, path(key)), String.valueOf(e.getMessage()));
      findings.warn(
          Doubts.warning(doubt, "it was taken as it stands, as " + Spelling.number(number)));
      return number;
    }
  }

  public long wholeNumber(String key, long fallback) {
    Node value = get(key);
    if (value == null) {
      return fallback;
    }
    if (value instanceof Node.Text text && text.value.matches("-?\\d{16,}")) {
      BigInteger exact = new BigInteger(text.value.length() > 30 ? "9".repeat(30) : text.value);
      if (exact.bitLength() < Long.SIZE) {
        return exact.longValue();
      }
    }
    double number = number(value, key);
    if (number == Math.rint(number) && Math.abs(number) <= LARGEST_EXACT_INTEGER) {
      return (long) number;
    }
    if (!Double.isNaN(number)) {
      fault(key, "must be a whole number of at most 18 digits");
    }
    return fallback;
  }

  public int count(String key, int fallback) {
    long number = wholeNumber(key, fallback);
    if (number != (int) number) {
      fault(key, number + " is far out of range; use a smaller number");
      return fallback;
    }
    return (int) number;
  }

  /** Free text, as it is written. */
  public @Nullable String text(String key) {
    Node value = get(key);
    return value == null ? null : text(value, key);
  }

  private @Nullable String text(Node value, String key) {
    String text = value.asText();
    if (text == null) {
      fault(value, key, "must be text; put it in quotes");
    }
    return text;
  }

  /** An id or the like, trimmed. */
  public @Nullable String name(String key) {
    String text = text(key);
    return text == null ? null : Spelling.trim(text);
  }

  public @Nullable String requiredName(String key) {
    return require(key) ? name(key) : null;
  }

  /** A list of names, or one text that separates them by commas, semicolons or bars. */
  public List<String> names(String key) {
    Node value = get(key);
    if (value == null) {
      return List.of();
    }
    List<String> names = new ArrayList<>();
    if (value instanceof Node.Items items) {
      for (Node item : items.values()) {
        String text = text(item, key);
        if (text != null) {
          names.add(Spelling.trim(text));
        }
      }
      return names;
    }
    String text = text(value, key);
    return text == null ? names : split(text);
  }

  public static List<String> split(String text) {
    List<String> names = new ArrayList<>();
    for (String part : text.split("[,;|\\r\\n]", -1)) {
      if (!Spelling.trim(part).isEmpty()) {
        names.add(Spelling.trim(part));
      }
    }
    return names;
  }

  /** One of some keywords in its proper spelling; null where it is left out or none of them. */
  public @Nullable String keyword(String key, List<String> keywords) {
    String text = name(key);
    if (text == null || keywords.contains(text)) {
      return text;
    }
    for (String keyword : keywords) {
      if (Shape.fold(keyword).equals(Shape.fold(text))) {
        return keyword;
      }
    }
    fault(key, Spelling.quote(text) + " is not a choice; " + Spelling.suggest(text, keywords));
    return null;
  }

  public boolean flag(String key) {
    String keyword = keyword(key, List.of("true", "false", "yes", "no"));
    return "true".equals(keyword) || "yes".equals(keyword);
  }
}
