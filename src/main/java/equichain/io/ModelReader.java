package equichain.io;

import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Values;
import java.util.List;
import java.util.stream.Stream;

/** Turns the tree of a model file into the parts of a model. */
final class ModelReader {
  private static final FieldTable<Model> MODEL = FieldTable.of(Model.class);

  /** {@link SpecialFields} needs these to read the others. */
  private static final List<String> FIRST = List.of("resources", "links");

  private ModelReader() {}

  /** A newer format may mean other things by its fields, so none of them is looked at. */
  static void refuseNewerFormat(Node.Fields root) {
    Node node = root.get("format");
    String format = node == null ? null : node.asText();
    if (node != null
        && format != null
        && format.matches("\\d{1,9}")
        && Integer.parseInt(format) > Formats.NEWEST) {
      throw new ModelException(
          Findings.place(node, "format"),
          "format "
              + format
              + " is newer than this version of Equichain, which reads formats up to "
              + Formats.NEWEST
              + "; use a newer version");
    }
  }

  static Values<Model> read(Section in, TableFolder tables) {
    int format = in.require("format") ? in.count("format", 1) : 1;
    if (format < 1 || format > Formats.NEWEST) {
      in.fault("format", "this version of Equichain reads only formats 1 to " + Formats.NEWEST);
    }
    MODEL.fields().stream().filter(Field::isRequired).forEach(field -> in.require(field.name()));
    RecordReader reader = new RecordReader(tables);
    Values<Model> parts = MODEL.defaults();
    Stream.concat(FIRST.stream(), MODEL.names().stream())
        .distinct()
        .filter(name -> !name.equals("$schema"))
        .forEach(name -> parts.put(name, reader.value(in, MODEL, MODEL.field(name))));
    return parts;
  }
}
