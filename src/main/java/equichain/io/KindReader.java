package equichain.io;

import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.model.Demand;
import equichain.model.Kind;
import equichain.model.Kinds;
import equichain.model.Parameter;
import equichain.model.Risk;
import equichain.model.Values;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads attitudes and demands, as their {@link Kind}s describe them. */
final class KindReader {
  private static final String WAITING_COST = "waitingCost";

  private final RandomValueReader randomValues;

  KindReader(RandomValueReader randomValues) {
    this.randomValues = randomValues;
  }

  Risk risk(@Nullable Section in) {
    if (in == null) {
      return new Risk.Neutral();
    }
    String attitude =
        in.has("attitude") ? in.keyword("attitude", Kinds.ATTITUDES.keywords()) : "neutral";
    if (attitude == null) {
      // The fault is reported, and this stand-in lets reading go on.
      return new Risk.Neutral();
    }
    Kind<?> kind = Kinds.ATTITUDES.named(attitude);
    for (String name : Kinds.ATTITUDES.parameterNames()) {
      if (in.has(name) && !kind.parameterNames().contains(name)) {
        in.warn(name, "the attitude " + attitude + " has no " + name + ", so it is ignored");
      }
    }
    Values values = new Values();
    kind.parameters().forEach(parameter -> read(in, kind, parameter, values));
    return Kinds.ATTITUDES.make(kind, values);
  }

  /** Null where a fault has been reported. */
  @Nullable Demand demand(Section in) {
    String type = in.has("type") ? in.keyword("type", Kinds.DEMANDS.keywords()) : inferredType(in);
    if (type == null) {
      return null;
    }
    Kind<?> kind = Kinds.DEMANDS.named(type);
    List<String> names = kind.parameterNames();
    // A maxPrice that is no number is the first fault, whatever the type.
    in.optionalNumber(Kind.MAX_PRICE);
    if (in.has(WAITING_COST) && !names.contains(WAITING_COST)) {
      in.fault(
          WAITING_COST,
          "only the buyers of fixed demand can wait; remove it, or make the type fixed");
    }
    in.allowOnly(
        type + " demand", Stream.concat(Stream.of("type"), names.stream()).toArray(String[]::new));
    Values values = new Values();
    for (Parameter<?> parameter : kind.parameters()) {
      if (parameter.name().equals(Kind.PRICE) && names.contains(Kind.MAX_PRICE)) {
        refuseTwoPrices(in);
      }
      read(in, kind, parameter, values);
    }
    return Kinds.DEMANDS.make(kind, values);
  }

  private static void refuseTwoPrices(Section in) {
    if (in.has(Kind.PRICE) && in.has(Kind.MAX_PRICE)) {
      in.fault(
          Kind.PRICE,
          "stands in place of maxPrice; keep price if buyers always pay it, or maxPrice if the market sets the price");
    }
  }

  private Values read(Section in, Kind<?> kind, Parameter<?> parameter, Values values) {
    String name = parameter.name();
    return switch (parameter.form()) {
      case NUMBER -> values.put(name, number(in, kind, parameter));
      case RANDOM -> values.put(name, randomValues.required(in, name));
      case BY_MARKET -> values.put(name, in.numbersById(name));
    };
  }

  private static @Nullable Double number(Section in, Kind<?> kind, Parameter<?> parameter) {
    String name = parameter.name();
    if (in.has(name) || parameter.ifLeftOut() == Parameter.IfLeftOut.FAULT) {
      return in.number(name);
    }
    if (parameter.ifLeftOut() == Parameter.IfLeftOut.ASSUMED) {
      in.warn(name, kind.keyword() + " has no " + name + ", so " + parameter.usual() + " is used");
    }
    return parameter.ifLeftOut() == Parameter.IfLeftOut.NONE ? null : parameter.usual();
  }

  /** The one type that the fields fit, or null after a fault. Any type not here has to be named. */
  private static @Nullable String inferredType(Section in) {
    if (in.has("scale") || in.has("elasticity")) {
      return "isoelastic";
    }
    if (in.has("cross")) {
      return "linear";
    }
    if (in.has("salvage")) {
      return "newsvendor";
    }
    String choice = "one of " + String.join(", ", Kinds.DEMANDS.keywords());
    if (in.has("intercept") || in.has("slope")) {
      choice = "linear if the intercept is a quantity, or inverse-linear if it is a price";
    } else if (in.get("quantity") instanceof Node.Fields
        && in.has("price")
        && !in.has("waitingCost")) {
      choice =
          "fixed if the market buys what is wanted, or newsvendor if it orders before it knows";
    } else if (in.has("quantity") || in.has("price") || in.has("waitingCost")) {
      return "fixed";
    }
    in.fault("type", "the other fields fit more than one type of demand; give the type: " + choice);
    return null;
  }
}
