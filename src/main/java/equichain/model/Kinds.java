package equichain.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of a sealed interface: one for each record that it permits, in that order. So naming a
 * record there is all that registers it.
 *
 * @param <B> the interface
 */
@Internal
public final class Kinds<B> implements RecordType {
  public static final Kinds<Risk> ATTITUDES =
      new Kinds<>(Risk.class, "the attitude %s")
          .chosenBy("attitude", "The attitude to risk.", field -> field.orElse("neutral"));

  public static final Kinds<Demand> DEMANDS =
      new Kinds<>(Demand.class, "%s demand")
          .chosenBy(
              "type",
              "The form of demand; may be left out where the other fields fit only one.",
              Field::offered);

  public static final Kinds<RandomValue> DISTRIBUTIONS =
      new Kinds<>(
              RandomValue.class,
              "this distribution",
              RandomValue.Constant.class,
              RandomValue.CutNormal.class,
              RandomValue.Seasonal.class)
          .chosenBy("dist", "The kind of distribution.", Field::required);

  public static final Kinds<OrderPolicy> POLICIES =
      new Kinds<>(OrderPolicy.class, "the policy %s")
          .chosenBy("type", "The kind of policy.", Field::required);

  /** No field names the kind: it follows from the fields that are given. */
  public static final Kinds<Disruption> DISRUPTIONS = new Kinds<>(Disruption.class, "a %s");

  public static final Kinds<DesignProblem> DESIGNS =
      new Kinds<>(DesignProblem.class, "a %s design")
          .chosenBy("type", "The kind of problem.", Field::required);

  private final Class<B> base;
  private final String phrase;
  private final Map<Class<?>, FieldTable<?>> byRecord = new LinkedHashMap<>();
  private final Map<String, FieldTable<?>> byKeyword = new LinkedHashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private @Nullable Field selector;

  /**
   * @param phrase what a message calls a kind, with %s for its keyword
   * @param unwritten the records that no file gives as an object
   */
  private Kinds(Class<B> base, String phrase, Class<?>... unwritten) {
    this.base = base;
    this.phrase = phrase;
    for (Class<?> record : base.getPermittedSubclasses()) {
      if (!Arrays.asList(unwritten).contains(record)) {
        add(FieldTable.of(record));
      }
    }
  }

  private void add(FieldTable<?> kind) {
    byRecord.put(kind.type(), kind);
    if (byKeyword.put(kind.keyword(), kind) != null) {
      throw new IllegalStateException("two kinds have the keyword " + kind.keyword());
    }
    // A new field goes before the next one that is known, so that each kind keeps its order.
    int place = fields.size();
    for (int i = kind.fields().size() - 1; i >= 0; i--) {
      Field field = kind.fields().get(i);
      int known = fields.stream().map(Field::name).toList().indexOf(field.name());
      if (known < 0) {
        fields.add(place, field);
        continue;
      }
      place = known;
      // One kind's plain number must not take another's distribution of the same name away.
      if (field.hasParts() && !fields.get(known).hasParts()) {
        fields.set(known, field);
      }
    }
  }

  private Kinds<B> chosenBy(String name, String meaning, UnaryOperator<Field> details) {
    selector = details.apply(Field.choice(name, byKeyword.keySet().toArray(), meaning));
    fields.add(0, selector);
    return this;
  }

  /** The field of a file that holds the keyword, if there is one. */
  public @Nullable Field selector() {
    return selector;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public List<FieldTable<?>> tables() {
    return List.copyOf(byKeyword.values());
  }

  @Override
  public FieldTable<?> tableOf(Object record) {
    return Objects.requireNonNull(byRecord.get(record.getClass()));
  }

  public List<String> keywords() {
    return List.copyOf(byKeyword.keySet());
  }

  /** The kind of one of the {@link #keywords}. */
  public FieldTable<?> named(String keyword) {
    return Objects.requireNonNull(byKeyword.get(keyword), keyword);
  }

  /** What a message calls one of the kinds. */
  public String phrase(FieldTable<?> kind) {
    return phrase.replace("%s", kind.keyword());
  }

  public B make(Values<?> values) {
    return base.cast(values.make());
  }
}
