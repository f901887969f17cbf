package equichain.io;

import equichain.model.Keywords;
import equichain.model.Kind;
import equichain.model.Kinds;
import equichain.model.Parameter;
import equichain.model.RandomValue;
import equichain.model.Values;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.NumberOutput;

/**
 * Writes single fields of a model as JSON. One that is null, or at its usual value, is left out.
 */
final class JsonFields {
  private final JsonGenerator out;

  JsonFields(JsonGenerator out) {
    this.out = out;
  }

  void random(String key, @Nullable RandomValue value) {
    if (value instanceof RandomValue.Constant constant) {
      number(key, constant.value());
    } else {
      object(key, value, null, this::distribution);
    }
  }

  private void distribution(RandomValue value) {
    if (value instanceof RandomValue.Uniform uniform) {
      text("dist", "uniform");
      number("min", uniform.min());
      number("max", uniform.max());
    } else if (value instanceof RandomValue.Normal normal) {
      text("dist", "normal");
      number("mean", normal.mean());
      number("sd", normal.sd());
    } else if (value instanceof RandomValue.LogNormal logNormal) {
      text("dist", "lognormal");
      number("mean", logNormal.mean());
      number("sd", logNormal.sd());
    } else if (value instanceof RandomValue.Triangular triangular) {
      text("dist", "triangular");
      number("min", triangular.min());
      number("mode", triangular.mode());
      number("max", triangular.max());
    } else if (value instanceof RandomValue.Discrete discrete) {
      text("dist", "discrete");
      numbers("values", discrete.values());
      if (discrete.weights().stream().anyMatch(weight -> weight != 1)) {
        numbers("weights", discrete.weights());
      }
    } else {
      text("dist", "exponential");
      number("mean", value.mean());
    }
  }

  /** The keyword and the parameters of an attitude or a demand. */
  <B> void kind(Kinds<B> kinds, B record) {
    Kind<?> kind = kinds.of(record);
    Values values = kind.valuesOf(record);
    text(kinds.field(), kind.keyword());
    for (Parameter<?> parameter : kind.parameters()) {
      String name = parameter.name();
      switch (parameter.form()) {
        case RANDOM -> random(name, values.random(name));
        case BY_MARKET -> object(name, values.byMarket(name), Map.of(), this::numbersById);
        case NUMBER -> {
          if (parameter.ifLeftOut() != Parameter.IfLeftOut.USUAL) {
            optionalNumber(name, values.optionalNumber(name));
          } else if (values.has(name)) {
            number(name, values.number(name), parameter.usual());
          }
        }
      }
    }
  }

  <T> void object(String key, @Nullable T value, @Nullable T usual, Consumer<T> fields) {
    if (value != null && !value.equals(usual)) {
      out.writeObjectPropertyStart(key);
      fields.accept(value);
      out.writeEndObject();
    }
  }

  <T> void objects(String key, List<T> values, Consumer<T> fields) {
    out.writeArrayPropertyStart(key);
    for (T value : values) {
      out.writeStartObject();
      fields.accept(value);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  void numbersById(Map<String, Double> numbers) {
    numbers.forEach(this::number);
  }

  void names(String key, List<String> names) {
    if (!names.isEmpty()) {
      out.writeArrayPropertyStart(key);
      names.forEach(out::writeString);
      out.writeEndArray();
    }
  }

  private void numbers(String key, List<Double> numbers) {
    out.writeArrayPropertyStart(key);
    numbers.forEach(this::value);
    out.writeEndArray();
  }

  void keyword(String key, @Nullable Enum<?> constant, @Nullable Enum<?> usual) {
    if (constant != null && !constant.equals(usual)) {
      text(key, Keywords.of(constant));
    }
  }

  void text(String key, @Nullable String text) {
    if (text != null) {
      out.writeStringProperty(key, text);
    }
  }

  void optionalNumber(String key, @Nullable Number number) {
    if (number != null) {
      number(key, number.doubleValue());
    }
  }

  void number(String key, double number, double usual) {
    if (number != usual) {
      number(key, number);
    }
  }

  void number(String key, double number) {
    out.writeName(key);
    value(number);
  }

  private void value(double number) {
    if (number == Math.rint(number) && Math.abs(number) < 1e15) {
      out.writeNumber((long) number);
    } else {
      // Double.toString gives other digits on other JDKs.
      out.writeNumber(NumberOutput.toString(number, true));
    }
  }
}
