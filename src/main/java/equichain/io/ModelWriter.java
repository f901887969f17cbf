package equichain.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import equichain.io.tree.JsonText;
import equichain.model.Internal;
import equichain.model.Model;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.MinimalPrettyPrinter;

/** Writes a model as a file that reads back as an equal model. Defaults are left out. */
public final class ModelWriter {
  private ModelWriter() {}

  /**
   * Writes UTF-8 JSON with one firm, market or link a line, in place of any file of that name.
   *
   * @throws UncheckedIOException if the file cannot be written
   */
  public static void write(Model model, Path file) {
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      write(model, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (JacksonIOException e) {
      throw new UncheckedIOException(e.getCause());
    }
  }

  /** Writes the model as the generator's next value. */
  @Internal
  public static void write(Model model, JsonGenerator out) {
    new ModelJson(out).write(model);
  }

  /** The text that {@link #write(Model, Path)} writes. */
  @Internal
  public static String toJson(Model model) {
    StringWriter text = new StringWriter();
    write(model, text);
    return text.toString();
  }

  /** A firm, link, resource, inventory or disruption, as the value of a change. */
  @Internal
  public static String itemToJson(Object item) {
    return JsonText.writtenBy(out -> new ModelJson(out).writeItem(item));
  }

  private static void write(Model model, Writer writer) {
    ObjectWriteContext context =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return new ItemPerLine();
          }
        };
    try (JsonGenerator out = new JsonFactory().createGenerator(context, writer)) {
      write(model, out);
      out.writeRaw('\n');
    }
  }

  /** Breaks lines between the file's fields and between the items of its lists, and no deeper. */
  private static final class ItemPerLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    private static int depth(JsonGenerator out) {
      return out.streamWriteContext().getNestingDepth();
    }

    @Override
    public void beforeObjectEntries(JsonGenerator out) {
      out.writeRaw(depth(out) == 1 ? "\n  " : "");
    }

    @Override
    public void writeObjectNameValueSeparator(JsonGenerator out) {
      out.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) {
      out.writeRaw(depth(out) == 1 ? ",\n  " : ", ");
    }

    @Override
    public void writeEndObject(JsonGenerator out, int entries) {
      out.writeRaw(depth(out) == 1 ? "\n}" : "}");
    }

    @Override
    public void beforeArrayValues(JsonGenerator out) {
      out.writeRaw(depth(out) == 2 ? "\n    " : "");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) {
      out.writeRaw(depth(out) == 2 ? ",\n    " : ", ");
    }

    @Override
    public void writeEndArray(JsonGenerator out, int values) {
      out.writeRaw(depth(out) == 2 && values > 0 ? "\n  ]" : "]");
    }
  }
}
