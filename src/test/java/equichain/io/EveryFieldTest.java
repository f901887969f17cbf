package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import equichain.model.RecordType;
import equichain.model.Spelling;
import equichain.model.Values;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives every field of every table a value, and follows it through copies and files. A new field is
 * tried with a value of its form. One that no such value suits needs a place in a sample.
 */
class EveryFieldTest {
  private static final FieldTable<Model> MODEL = FieldTable.of(Model.class);

  /** One record of a model, and the model with another in its place. */
  private record Site(FieldTable<?> table, Object record, Function<Object, Model> replaced) {}

  private static final List<Site> SITES = new ArrayList<>();

  /** By record and field: a valid model that gives the field. */
  private static final Map<String, Model> MODELS = new TreeMap<>();

  /** The records and fields that the stored samples give themselves. */
  private static final Set<String> STORED = new HashSet<>();

  @BeforeAll
  static void fillEveryField() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/resources"))) {
      folders
          .filter(folder -> folder.getFileName().toString().contains("format-"))
          .map(folder -> folder.resolve("model.json"))
          .filter(Files::exists)
          .sorted()
          .forEach(file -> visit(MODEL, ModelFile.read(file).model(), Model.class::cast));
    }
    for (Site site : SITES) {
      site.table().fields().stream()
          .filter(field -> field.isGiven(field.valueIn(site.record())))
          .forEach(field -> STORED.add(key(site.table(), field)));
    }
    // Filling a field may bring new records.
    for (int i = 0; i < SITES.size(); i++) {
      Site site = SITES.get(i);
      for (Field field : site.table().fields()) {
        if (!MODELS.containsKey(key(site.table(), field))) {
          fill(site, field);
        }
      }
    }
    for (FieldTable<?> table : tablesIn(MODEL)) {
      if (SITES.stream().noneMatch(site -> site.table().type() == table.type())) {
        tryAsKind(table);
      }
    }
  }

  private static String key(FieldTable<?> table, Field field) {
    return table.type().getSimpleName() + "." + field.name();
  }

  private static Object with(Site site, Field field, Object value) {
    return site.table().valuesOf(site.record()).put(field, value).make();
  }

  private static void visit(RecordType type, Object record, Function<Object, Model> replaced) {
    Site site = new Site(type.tableOf(record), record, replaced);
    SITES.add(site);
    for (Field field : site.table().fields()) {
      Object value = field.valueIn(record);
      if (!field.hasParts()
          || value == null
          || value instanceof RandomValue.Constant
          || value instanceof RandomValue.Seasonal) {
        continue;
      }
      Function<Object, Model> put = other -> replaced.apply(with(site, field, other));
      if (!(value instanceof List<?> items)) {
        visit(field.type(), value, put);
        continue;
      }
      for (int i = 0; i < items.size(); i++) {
        int position = i;
        visit(
            field.type(),
            items.get(i),
            other -> {
              List<Object> changed = new ArrayList<>(items);
              changed.set(position, other);
              return put.apply(changed);
            });
      }
    }
  }

  private static void fill(Site site, Field field) {
    Object own = field.valueIn(site.record());
    for (Object value : field.isGiven(own) ? List.of(own) : candidates(field)) {
      try {
        Object record = with(site, field, value);
        if (field.isGiven(field.valueIn(record))) {
          MODELS.put(key(site.table(), field), site.replaced().apply(record));
          if (field.hasParts() && !field.isGiven(own)) {
            visit(site.table(), record, site.replaced());
          }
          return;
        }
      } catch (ModelException unsuited) {
        // Another value or another record may do.
      }
    }
  }

  private static List<?> candidates(Field field) {
    return switch (field.form()) {
      case TEXT, NAME -> field.referents().isEmpty() ? List.of("word") : someIds();
      case NAMES -> List.of(List.of("one", "two"));
      case NUMBER -> List.of(0.25, 3.0);
      case SERIES -> List.of(List.of(0.25));
      case NUMBERS -> List.of(List.of(0.25, 0.5));
      case WHOLE_NUMBER -> field.usual() instanceof Long ? List.of(7L) : List.of(7);
      case FLAG -> List.of(true);
      case CHOICE, CHOICE_OR_NUMBERS_BY_ID -> field.choices();
      case RANDOM -> List.of(RandomValue.of(0.25), RandomValue.of(3));
      case UNITS, NUMBERS_BY_ID -> List.of(Map.of("word", 0.25));
      case RECORD -> records(field).toList();
      case RECORDS -> records(field).map(List::of).toList();
    };
  }

  /** Those of the first sample, in which new fields are tried first. */
  private static List<String> someIds() {
    Model model = (Model) SITES.get(0).record();
    return List.of(
        model.firms().get(0).id(),
        model.markets().get(0).id(),
        model.links().get(0).id(),
        model.firms().get(0).ownerOrSelf());
  }

  private static Stream<Object> records(Field field) {
    return field.type().tables().stream()
        .flatMap(table -> Stream.of(filled(table), filled(table, Field::isRequired)));
  }

  /** A record, valid or not, that gives each of its fields. */
  private static Object filled(FieldTable<?> table) {
    return filled(table, field -> true);
  }

  private static Object filled(FieldTable<?> table, Predicate<Field> given) {
    Values<?> values = table.defaults();
    double distinct = 0;
    for (Field field : table.fields().stream().filter(given).toList()) {
      distinct += 1.0 / 64;
      Object value = candidates(field).stream().filter(field::isGiven).findFirst().orElseThrow();
      values.put(field, value instanceof Double ? distinct : value);
    }
    return values.make();
  }

  private static Set<FieldTable<?>> tablesIn(RecordType type) {
    Set<FieldTable<?>> tables = new LinkedHashSet<>(type.tables());
    type.tables().stream()
        .flatMap(table -> table.fields().stream())
        .filter(Field::hasParts)
        .forEach(field -> tables.addAll(tablesIn(field.type())));
    return tables;
  }

  private static Set<Model> models() {
    return new LinkedHashSet<>(MODELS.values());
  }

  /** A kind that no sample has yet is tried in the place of another. */
  private static void tryAsKind(FieldTable<?> kind) {
    for (Site site : SITES) {
      if (site.table().type().getInterfaces().length > 0
          && Arrays.equals(site.table().type().getInterfaces(), kind.type().getInterfaces())) {
        kind.fields()
            .forEach(
                field ->
                    fill(new Site(kind, filled(kind, Field::isRequired), site.replaced()), field));
      }
    }
  }

  @Test
  void everyFieldIsTried() {
    List<String> keys =
        tablesIn(MODEL).stream()
            .flatMap(table -> table.fields().stream().map(field -> key(table, field)))
            .filter(key -> !List.of("Model.format", "Model.$schema").contains(key))
            .toList();
    assertThat(keys).hasSizeGreaterThan(150);
    assertThat(keys.stream().filter(key -> !MODELS.containsKey(key)))
        .as("fields to put in a stored sample")
        .isEmpty();
  }

  @Test
  void everyFieldIsInAStoredSample() {
    assertThat(MODELS.keySet().stream().filter(key -> !STORED.contains(key))).isEmpty();
  }

  @Test
  void everyFieldSurvivesJson() {
    MODELS.forEach(
        (key, model) -> assertThat(ModelFile.of(model).model()).as(key).isEqualTo(model));
  }

  @Test
  void everyFieldSurvivesAWorkbook(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.xlsx");
    for (Model model : models()) {
      ModelWorkbook.write(model, file);
      assertThat(ModelFile.read(file).model()).isEqualTo(model);
    }
  }

  @Test
  void everyRecordIsMadeAgainFromItsValues() {
    for (FieldTable<?> table : tablesIn(MODEL)) {
      Object record = table == MODEL ? MODELS.get("Model.remedies") : filled(table);
      assertThat(table.valuesOf(record).make()).isEqualTo(record);
    }
  }

  @Test
  void everyBuilderCopiesAllAndSetsWhatItNames() throws ReflectiveOperationException {
    int tried = 0;
    for (FieldTable<?> table : tablesIn(MODEL)) {
      if (Arrays.stream(table.type().getMethods())
          .noneMatch(method -> method.getName().equals("toBuilder"))) {
        continue;
      }
      Object record = table == MODEL ? MODELS.get("Model.remedies") : filled(table);
      for (RecordComponent component : table.type().getRecordComponents()) {
        Object builder = table.type().getMethod("toBuilder").invoke(record);
        for (Method setter : builder.getClass().getMethods()) {
          if (setter.getName().equals(component.getName())
              && setter.getParameterTypes()[0] == component.getType()) {
            setter.invoke(builder, component.getAccessor().invoke(record));
            tried++;
          }
        }
        assertThat(builder.getClass().getMethod("build").invoke(builder))
            .as(component.getName())
            .isEqualTo(record);
      }
    }
    assertThat(tried).isGreaterThan(60);
  }

  @Test
  void aNumberBelowItsRangeIsRefusedByName() {
    Set<String> tried = new HashSet<>();
    for (Site site : SITES) {
      for (Field field : site.table().fields()) {
        double below = field.range().least() - 1;
        Object value =
            switch (field.form()) {
              case NUMBER -> below;
              case SERIES -> List.of(below);
              case WHOLE_NUMBER -> (int) below;
              case RANDOM -> RandomValue.of(below);
              default -> null;
            };
        if (value != null
            && Double.isFinite(below)
            && field.valueIn(site.record()) != null
            && tried.add(key(site.table(), field))) {
          assertThatThrownBy(() -> site.replaced().apply(with(site, field, value)))
              .hasMessageContaining(
                  field.name() + ": is " + Spelling.number(below) + ", but must be");
        }
      }
    }
    assertThat(tried).hasSizeGreaterThan(60);
  }
}
