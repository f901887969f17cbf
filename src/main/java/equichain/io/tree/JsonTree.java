package equichain.io.tree;

import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Parses JSON as people type it into {@link Node}s, with field names in their proper spelling. */
@Internal
public final class JsonTree {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          // Names are then the very strings that the readers ask for, and match at once.
          .enable(JsonFactory.Feature.INTERN_PROPERTY_NAMES)
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
          .build();

  /** The first line of text whose lines the user cannot see. */
  public static final int NO_LINES = 0;

  /** Longer integers, such as seeds, would lose digits as doubles. */
  private static final int EXACT_DIGITS = 15;

  /** The items of a longer list are packed, so many at a time. */
  public static final int PACKED_TOGETHER = 1000;

  private final JsonParser parser;
  private final Source source;
  private final int firstLine;
  private final Map<String, String> sharedTexts = new HashMap<>();
  private final Map<List<String>, String[]> sharedKeys = new HashMap<>();

  /** By depth. A large model has millions of objects, so each depth reuses its lists. */
  private final OpenObject[] openObjects = new OpenObject[Limits.NESTING + 1];

  private record OpenObject(List<String> keys, List<Node> values) {}

  private JsonTree(JsonParser parser, Source source, int firstLine) {
    this.parser = parser;
    this.source = source;
    this.firstLine = firstLine;
  }

  /** Parses one value, which starts on {@code firstLine} of its source. */
  public static Node parse(String json, Shape shape, Source source, int firstLine) {
    try (JsonParser parser =
        FACTORY.createParser(ObjectReadContext.empty(), new StringReader(json))) {
      return new JsonTree(parser, source, firstLine).document(shape);
    }
  }

  private Node document(Shape shape) {
    try {
      if (parser.nextToken() == null) {
        throw new ModelException(source.name(), "it is empty; a model is a JSON object");
      }
      Node root = value(shape, 1);
      if (parser.nextToken() != null) {
        throw new ModelException(
            source.at(line()), "more follows the end of the JSON; check the brackets before here");
      }
      return root;
    } catch (JacksonException e) {
      throw new ModelException(
          source.at(line(parser.currentLocation().getLineNr())), "not valid JSON: " + cause(e));
    }
  }

  private String cause(JacksonException e) {
    String message = String.valueOf(e.getOriginalMessage());
    if (e instanceof UnexpectedEndOfInputException || message.contains("end-of-input")) {
      return "it ends too early; close every bracket, quote and comment";
    }
    if (e instanceof StreamConstraintsException) {
      return tooLong(message);
    }
    if (message.contains("code 8220") || message.contains("code 8221")) {
      return "it has curly quotes; use straight ones (\")";
    }
    if (message.contains("code 160")) {
      return "it has a no-break space, as in text from a web page; type a plain space";
    }
    if (message.startsWith("Unrecognized character escape")) {
      return "it has a backslash in text; double it, or use / in a file's name";
    }
    if (message.startsWith("Unrecognized token")) {
      message = message.replaceAll("(?s): was expecting.*", "; put text in quotes");
    }
    // Jackson's remarks on its own settings and locations mean nothing to the user.
    String plain =
        message.replaceAll(
            "(?s)( \\((for \\w+ starting at|consider enabling)|[:,]? (enable|from) `).*", "");
    return Spelling.oneLine(plain) + " (column " + parser.currentLocation().getColumnNr() + ")";
  }

  /** Jackson's message on one of its own limits, in the user's terms. */
  public static String tooLong(String message) {
    String what =
        message.startsWith("Number")
            ? "a number"
            : message.startsWith("Name") ? "a field's name" : "a text";
    Matcher limit = Pattern.compile("allowed \\((\\d+)").matcher(message);
    return what
        + " is longer than the limit"
        + (limit.find() ? " of " + limit.group(1) + " characters" : "")
        + "; shorten it, or look for a missing comma or quote";
  }

  private Node value(Shape shape, int depth) {
    int line = line();
    if (depth > Limits.NESTING) {
      throw new ModelException(
          source.at(line), "brackets nest deeper than the limit of " + Limits.NESTING);
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> fields(shape, depth, line);
      case START_ARRAY -> items(shape, depth, line);
      case VALUE_NULL -> new Node.Nothing(source, line);
      case VALUE_NUMBER_FLOAT -> new Node.Numeral(source, line, parser.getDoubleValue(), false);
      case VALUE_NUMBER_INT ->
          parser.getStringLength() > EXACT_DIGITS
              ? text(line)
              : new Node.Numeral(source, line, parser.getDoubleValue(), true);
      default -> text(line);
    };
  }

  private Node text(int line) {
    String text = parser.getString();
    String shared = sharedTexts.putIfAbsent(text, text);
    return new Node.Text(source, line, shared == null ? text : shared);
  }

  private Node items(Shape shape, int depth, int line) {
    List<Node> values = new ArrayList<>();
    List<PackedNodes> packed = new ArrayList<>();
    for (int count = 0; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      if (count == Limits.LINKS) {
        throw new ModelException(
            source.at(line), "this list is longer than the limit of " + Limits.LINKS + " items");
      }
      if (values.size() == PACKED_TOGETHER) {
        packed.add(new PackedNodes(source, values));
        values.clear();
      }
      values.add(value(shape.item(), depth + 1));
    }
    if (packed.isEmpty()) {
      return new Node.Items(source, line, values.toArray(new Node[0]));
    }
    packed.add(new PackedNodes(source, values));
    return new Node.Items(source, line, packed);
  }

  private Node fields(Shape shape, int depth, int line) {
    if (openObjects[depth] == null) {
      openObjects[depth] = new OpenObject(new ArrayList<>(), new ArrayList<>());
    }
    List<String> keys = openObjects[depth].keys();
    List<Node> values = openObjects[depth].values();
    keys.clear();
    values.clear();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = shape.properName(parser.currentName());
      parser.nextToken();
      keys.add(key);
      values.add(value(shape.of(key), depth + 1));
    }
    String[] shared = sharedKeys.get(keys);
    if (shared == null) {
      shared = keys.toArray(new String[0]);
      sharedKeys.put(new ArrayList<>(keys), shared);
    }
    return new Node.Fields(source, line, shared, values.toArray(new Node[shared.length]));
  }

  private int line() {
    return line(parser.currentTokenLocation().getLineNr());
  }

  private int line(int lineInText) {
    // All lines of a workbook's cell are in one row.
    return firstLine == NO_LINES || source.isSheet()
        ? firstLine
        : firstLine + Math.max(lineInText, 1) - 1;
  }
}
