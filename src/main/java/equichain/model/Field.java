package equichain.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that files, checks and the manual know of one field of a record. A new one is optional, null
 * if it is left out, and held in the record's component of the same name. Each method that narrows
 * it gives a copy, so records can share a field.
 */
@Internal
public final class Field implements Cloneable {
  /** What a file gives for it. */
  public enum Form {
    /** Free text. */
    TEXT,
    /** An id or the like. */
    NAME,
    NAMES,
    NUMBER,
    /** A number, or a list with one for every period. It is held as a list. */
    SERIES,
    /** A list of numbers, or a column of observed data. */
    NUMBERS,
    /** An int, or a long where the default is one. */
    WHOLE_NUMBER,
    FLAG,
    CHOICE,
    /** A number or a distribution. */
    RANDOM,
    /** Units by name, in which 0 is none. */
    UNITS,
    NUMBERS_BY_ID,
    CHOICE_OR_NUMBERS_BY_ID,
    /** A nested record, or one of several kinds. */
    RECORD,
    RECORDS
  }

  /** What happens where a file leaves it out. */
  public enum IfLeftOut {
    FAULT,
    /** It takes its usual value, which is then not written either. */
    USUAL,
    /** It takes its usual value with a warning, and is always written. */
    ASSUMED
  }

  /** What a name can refer to. */
  public enum Referent {
    FIRM,
    MARKET,
    LINK,
    RESOURCE,
    OWNER
  }

  private final String name;
  private final Form form;

  // These change only in a fresh copy.
  private String meaning;
  private @Nullable String component;
  private @Nullable Function<Object, @Nullable Object> getter;
  private int slot;
  private IfLeftOut ifLeftOut = IfLeftOut.USUAL;
  private @Nullable Object usual;
  private String usualInWords = "";
  private @Nullable String wordForNone;
  private ValueRange range = ValueRange.FINITE;
  private Dimension dimension = Dimension.NONE;
  private List<String> otherTitles = List.of();
  private int since = 1;
  private Map<Object, Integer> lateChoices = Map.of();
  private List<Referent> referents = List.of();
  private List<?> choices = List.of();
  private @Nullable RecordType type;
  private @Nullable String plainPart;
  private boolean takesPlainNumber;
  private boolean checkedByRule;
  private boolean offered;
  private boolean seasonal;
  private boolean inline;
  private boolean hidden;

  private Field(String name, Form form, String meaning, @Nullable Object usual) {
    this.name = name;
    this.form = form;
    this.meaning = meaning;
    this.usual = usual;
    component = name;
  }

  static Field text(String name, String meaning) {
    return new Field(name, Form.TEXT, meaning, null);
  }

  static Field name(String name, String meaning) {
    return new Field(name, Form.NAME, meaning, null);
  }

  static Field names(String name, String meaning) {
    return new Field(name, Form.NAMES, meaning, List.of());
  }

  static Field number(String name, String meaning) {
    return new Field(name, Form.NUMBER, meaning, null);
  }

  static Field series(String name, String meaning) {
    return new Field(name, Form.SERIES, meaning, null).seasonal();
  }

  static Field numbers(String name, String meaning) {
    return new Field(name, Form.NUMBERS, meaning, null);
  }

  static Field wholeNumber(String name, String meaning) {
    return new Field(name, Form.WHOLE_NUMBER, meaning, null);
  }

  static Field flag(String name, String meaning) {
    return new Field(name, Form.FLAG, meaning, false);
  }

  /** One of some enum constants or keywords. */
  static Field choice(String name, Object[] choices, String meaning) {
    return new Field(name, Form.CHOICE, meaning, null).with(f -> f.choices = List.of(choices));
  }

  static Field choiceOrNumbersById(String name, Object[] choices, String meaning) {
    return new Field(name, Form.CHOICE_OR_NUMBERS_BY_ID, meaning, null)
        .with(f -> f.choices = List.of(choices));
  }

  static Field random(String name, String meaning) {
    return new Field(name, Form.RANDOM, meaning, null);
  }

  static Field units(String name, String meaning) {
    return new Field(name, Form.UNITS, meaning, Map.of())
        .range(ValueRange.POSITIVE)
        .in(Dimension.UNITS_A_UNIT);
  }

  static Field numbersById(String name, String meaning) {
    return new Field(name, Form.NUMBERS_BY_ID, meaning, Map.of());
  }

  static Field record(String name, RecordType type, String meaning) {
    return new Field(name, Form.RECORD, meaning, null).with(f -> f.type = type);
  }

  static Field records(String name, RecordType type, String meaning) {
    return new Field(name, Form.RECORDS, meaning, List.of()).with(f -> f.type = type);
  }

  /** A component whose own fields stand among its owner's in a file. */
  static Field inline(String component, FieldTable<?> table) {
    return record(component, table, "").with(f -> f.inline = true);
  }

  private Field with(Consumer<Field> change) {
    try {
      Field copy = (Field) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  Field required() {
    return with(f -> f.ifLeftOut = IfLeftOut.FAULT);
  }

  /** Its default, of the component's own type: 0.0 for a double. */
  Field orElse(@Nullable Object value) {
    return with(f -> f.usual = value);
  }

  /** Its default, and what users are told of it. */
  Field orElse(@Nullable Object value, String words) {
    return orElse(value).with(f -> f.usualInWords = words);
  }

  Field orAssume(Object value) {
    return orElse(value).with(f -> f.ifLeftOut = IfLeftOut.ASSUMED);
  }

  /** A word that a file may give in place of leaving a whole number out. */
  Field orWord(String word) {
    return orElse(null, word).with(f -> f.wordForNone = word);
  }

  Field range(ValueRange numbers) {
    return with(f -> f.range = numbers);
  }

  Field in(Dimension counted) {
    return with(f -> f.dimension = counted);
  }

  /** Titles of its column, sheet or setting: in lower case, without spaces, the likeliest first. */
  Field alsoTitled(String... titles) {
    return with(f -> f.otherTitles = List.of(titles));
  }

  /** The format that introduced it. A model needs that one if the field is not at its default. */
  Field since(int format) {
    return with(f -> f.since = format);
  }

  /** One of its choices came with a later format, and so did any numbers in their place. */
  Field choiceSince(Object choice, int format) {
    return with(f -> f.lateChoices = Map.of(choice, format));
  }

  /** Its names, or its keys, have to be ids of these. */
  Field naming(Referent... things) {
    return with(f -> f.referents = Arrays.asList(things));
  }

  /** Its names, or its keys, are left to a hand-written rule. */
  Field checkedByRule() {
    return with(f -> f.checkedByRule = true);
  }

  /** Its number, or its distribution's mean, may be a list with a value for every period. */
  Field seasonal() {
    return with(f -> f.seasonal = true);
  }

  /** A new workbook has its column even if that is empty. */
  Field offered(boolean always) {
    return with(f -> f.offered = always);
  }

  Field offered() {
    return offered(true);
  }

  /** The part of a nested record that a plain value in its column stands for. */
  Field plainly(String part) {
    return with(f -> f.plainPart = part);
  }

  /** A JSON file, too, may give a number for that part, which has to be a random value. */
  Field orPlainNumber() {
    return with(f -> f.takesPlainNumber = true);
  }

  Field meaning(String words) {
    return with(f -> f.meaning = words);
  }

  /** Its component, where that has another name; null if the record does not keep it. */
  Field heldIn(@Nullable String other) {
    return with(f -> f.component = other);
  }

  /** How a record gives its value, where that is not simply its component. */
  <T> Field readBy(Class<T> owner, Function<T, @Nullable Object> value) {
    return with(f -> f.getter = record -> value.apply(owner.cast(record)));
  }

  Field hidden() {
    return with(f -> f.hidden = true);
  }

  /** This field as one of a table's. */
  Field bound(int position, Function<Object, @Nullable Object> value) {
    return with(
        f -> {
          f.slot = position;
          f.getter = value;
        });
  }

  @Nullable String component() {
    return component;
  }

  @Nullable Function<Object, @Nullable Object> getter() {
    return getter;
  }

  int slot() {
    return slot;
  }

  boolean isInline() {
    return inline;
  }

  boolean isHidden() {
    return hidden;
  }

  /** Its value in a record of the table that it was taken from. */
  public @Nullable Object valueIn(Object record) {
    return Objects.requireNonNull(getter).apply(record);
  }

  /** Whether a value says more than leaving the field out would. */
  public boolean isGiven(@Nullable Object value) {
    if (value == null || ifLeftOut != IfLeftOut.USUAL) {
      return value != null;
    }
    // As boxes, -0 and 0 differ.
    if (value instanceof Double number && usual instanceof Double other) {
      return number.doubleValue() != other.doubleValue();
    }
    return value != usual && !value.equals(usual);
  }

  public String name() {
    return name;
  }

  public Form form() {
    return form;
  }

  public String meaning() {
    return meaning;
  }

  public IfLeftOut ifLeftOut() {
    return ifLeftOut;
  }

  public boolean isRequired() {
    return ifLeftOut == IfLeftOut.FAULT;
  }

  public @Nullable Object usual() {
    return usual;
  }

  /** Empty where the value speaks for itself. */
  public String usualInWords() {
    return usualInWords;
  }

  public @Nullable String wordForNone() {
    return wordForNone;
  }

  public ValueRange range() {
    return range;
  }

  public Dimension dimension() {
    return dimension;
  }

  public List<String> otherTitles() {
    return otherTitles;
  }

  public int since() {
    return since;
  }

  /** The format that a given value needs. */
  public int since(Object value) {
    return value instanceof Enum<?> choice ? lateChoices.getOrDefault(choice, since) : newest();
  }

  /** The last format that changed it. */
  public int newest() {
    return lateChoices.values().stream().reduce(since, Math::max);
  }

  public List<Referent> referents() {
    return referents;
  }

  public List<?> choices() {
    return choices;
  }

  /** The choices as a file spells them. */
  public List<String> keywords() {
    return choices.stream().map(Keywords::ofChoice).toList();
  }

  /** Whether it is, or may be, made of fields of its own. */
  public boolean hasParts() {
    return type != null || form == Form.RANDOM;
  }

  /** Of a field that {@link #hasParts}. */
  public RecordType type() {
    return form == Form.RANDOM ? Kinds.DISTRIBUTIONS : Objects.requireNonNull(type, name);
  }

  public @Nullable String plainPart() {
    return plainPart;
  }

  public boolean takesPlainNumber() {
    return takesPlainNumber;
  }

  public boolean isCheckedByRule() {
    return checkedByRule;
  }

  public boolean isSeasonal() {
    return seasonal;
  }

  public boolean isOffered() {
    return offered;
  }
}
