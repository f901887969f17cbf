package equichain.model;

import java.util.List;
import java.util.function.Function;

/**
 * All that files, the validator and the window know of one attitude or one type of demand. Its
 * record holds it in a static field {@code KIND}, where {@link Kinds} finds it.
 *
 * @param <T> that record
 */
@Internal
public final class Kind<T> {
  /** The parameter that is a demand's {@link Demand#maxPrice}. */
  public static final String MAX_PRICE = "maxPrice";

  /** Its name where buyers always pay that price. */
  public static final String PRICE = "price";

  private final Class<T> type;
  private final String keyword;
  private final List<Parameter<T>> parameters;
  private final Function<Values, T> maker;

  // These are set only while the kind is being described.
  private String title;
  private boolean inFirstFormat;
  private boolean forCostsOnly;

  /**
   * @param parameters in the order in which they are written
   */
  Kind(Class<T> type, String keyword, List<Parameter<T>> parameters, Function<Values, T> maker) {
    this.type = type;
    this.keyword = keyword;
    this.parameters = parameters;
    this.maker = maker;
    title = keyword;
  }

  Kind<T> titled(String words) {
    title = words;
    return this;
  }

  Kind<T> inFirstFormat() {
    inFirstFormat = true;
    return this;
  }

  Kind<T> forCostsOnly() {
    forCostsOnly = true;
    return this;
  }

  /** Its name in files. */
  public String keyword() {
    return keyword;
  }

  /** Its name in a sentence. */
  public String title() {
    return title;
  }

  /** Whether the versions that read only format 1 know it. */
  public boolean isInFirstFormat() {
    return inFirstFormat;
  }

  /** Whether it is an attitude that changes nothing for a market. */
  public boolean isForCostsOnly() {
    return forCostsOnly;
  }

  public List<Parameter<T>> parameters() {
    return parameters;
  }

  public List<String> parameterNames() {
    return parameters.stream().map(Parameter::name).toList();
  }

  /** The name of a demand's {@link Demand#level}. */
  public String levelName() {
    return parameters.stream()
        .filter(parameter -> parameter.form() == Parameter.Form.RANDOM)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(keyword + " has no Parameter.level"))
        .name();
  }

  /** Reads one of its records back. */
  public Values valuesOf(Object record) {
    Values values = new Values();
    parameters.forEach(parameter -> parameter.copy(type.cast(record), values));
    return values;
  }

  T make(Values values) {
    return maker.apply(values);
  }

  /** Holds a record's number of this name to its range, if it has one. */
  void check(String name, Object record, String prefix, Checks check) {
    for (Parameter<T> parameter : parameters) {
      if (parameter.name().equals(name)) {
        parameter.check(check, prefix, type.cast(record));
      }
    }
  }
}
