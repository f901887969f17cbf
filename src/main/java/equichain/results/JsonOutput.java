package equichain.results;

import equichain.accounts.Costs;
import equichain.io.ModelWriter;
import equichain.model.Internal;
import equichain.model.Keywords;
import equichain.model.Model;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.io.SerializedString;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.MinimalPrettyPrinter;

/** Writes {@link Fields} as UTF-8 JSON. A number that is not finite becomes null. */
@Internal
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private JsonOutput() {}

  /** Leaves the stream open. */
  public static void write(Object value, OutputStream stream) throws IOException {
    ObjectWriteContext context =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return new Layout();
          }
        };
    try (JsonGenerator out = FACTORY.createGenerator(context, stream)) {
      write(value, out);
      out.writeRaw('\n');
    } catch (JacksonIOException e) {
      throw e.getCause();
    }
  }

  private static void write(@Nullable Object value, JsonGenerator out) {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      out.writeNull();
    } else if (value instanceof Double number) {
      // Adding 0 turns a negative zero into a plain one.
      out.writeNumber(number + 0.0);
    } else if (value instanceof Number whole) {
      out.writeNumber(whole.longValue());
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Enum<?> constant) {
      out.writeString(Keywords.of(constant));
    } else if (value instanceof Costs costs) {
      write(costs.byName(), out);
    } else if (value instanceof Model model) {
      ModelWriter.write(model, out);
    } else if (value instanceof Iterable<?> items) {
      out.writeStartArray();
      items.forEach(item -> write(item, out));
      out.writeEndArray();
    } else if (value instanceof Record) {
      out.writeStartObject();
      for (Component component : Component.allOf(value)) {
        write(component.of(value), out.writeName(component.name()));
      }
      out.writeEndObject();
    } else {
      out.writeStartObject();
      Map<?, ?> entries = value instanceof Map<?, ?> map ? map : Fields.of(value).asMap();
      entries.forEach((name, item) -> write(item, out.writeName(name.toString())));
      out.writeEndObject();
    }
  }

  /** Starts a line for each field at the top, and for each object in a list. */
  @SuppressWarnings("serial")
  private static final class Layout extends MinimalPrettyPrinter {
    private static final SerializedString COLON = new SerializedString(": ");
    private static final SerializedString COMMA = new SerializedString(", ");

    private int depth;

    @Override
    public void writeStartObject(JsonGenerator out) {
      if (out.streamWriteContext().getParent().inArray()) {
        out.writeRaw('\n');
        for (int spaces = 2 * (depth + 1); spaces > 0; spaces--) {
          out.writeRaw(' ');
        }
      }
      out.writeRaw('{');
      if (++depth == 1) {
        out.writeRaw("\n  ");
      }
    }

    @Override
    public void writeObjectNameValueSeparator(JsonGenerator out) {
      out.writeRaw(COLON);
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) {
      if (depth == 1) {
        out.writeRaw(",\n  ");
      } else {
        out.writeRaw(COMMA);
      }
    }

    @Override
    public void writeEndObject(JsonGenerator out, int entries) {
      if (--depth == 0) {
        out.writeRaw('\n');
      }
      out.writeRaw('}');
    }
  }
}
