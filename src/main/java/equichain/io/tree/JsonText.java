package equichain.io.tree;

import equichain.model.Internal;
import java.io.StringWriter;
import java.util.function.Consumer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonFactory;

/** JSON on one line, as the value of a change. */
@Internal
public final class JsonText {
  private static final JsonFactory FACTORY = new JsonFactory();

  private JsonText() {}

  public static String of(Node node) {
    return writtenBy(out -> write(node, out));
  }

  public static String writtenBy(Consumer<JsonGenerator> writer) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
      writer.accept(out);
    }
    return text.toString();
  }

  private static void write(Node node, JsonGenerator out) {
    if (node instanceof Node.Fields fields) {
      out.writeStartObject();
      for (int i = 0; i < fields.keys.length; i++) {
        write(fields.values[i], out.writeName(fields.keys[i]));
      }
      out.writeEndObject();
    } else if (node instanceof Node.Items items) {
      out.writeStartArray();
      for (Node item : items.values()) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (node instanceof Node.Numeral numeral) {
      String whole = numeral.asText();
      out.writeNumber(whole == null ? NumberOutput.toString(numeral.value, true) : whole);
    } else if (node instanceof Node.Text text) {
      out.writeString(text.value);
    } else {
      out.writeNull();
    }
  }
}
