package equichain.io;

import equichain.model.Demand;
import equichain.model.Newsvendor;
import equichain.model.RandomValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a market's demand. */
final class DemandReader {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  static final List<String> TYPES =
      List.of("linear", "inverse-linear", "isoelastic", "fixed", "newsvendor");

  private final RandomValueReader randomValues;

  DemandReader(RandomValueReader randomValues) {
    this.randomValues = randomValues;
  }

  @Nullable Demand read(Section in) {
    String type = in.has("type") ? in.keyword("type", TYPES) : inferredType(in);
    if (type == null) {
      return null;
    }
    String kind = type.concat(" demand");
    double maxPrice = in.number("maxPrice", UNLIMITED);
    if (!type.equals("fixed") && in.has("waitingCost")) {
      in.fault(
          "waitingCost",
          "only the buyers of fixed demand can wait; remove it, or make the type fixed");
    }
    switch (type) {
      case "linear" -> {
        in.allowOnly(kind, "type", "intercept", "slope", "cross", "maxPrice");
        RandomValue intercept = randomValues.required(in, "intercept");
        return new Demand.Linear(intercept, in.number("slope"), in.numbersById("cross"), maxPrice);
      }
      case "inverse-linear" -> {
        in.allowOnly(kind, "type", "intercept", "slope", "maxPrice");
        RandomValue intercept = randomValues.required(in, "intercept");
        return new Demand.InverseLinear(intercept, in.number("slope"), maxPrice);
      }
      case "isoelastic" -> {
        in.allowOnly(kind, "type", "scale", "elasticity", "maxPrice");
        RandomValue scale = randomValues.required(in, "scale");
        return new Demand.Isoelastic(scale, in.number("elasticity"), maxPrice);
      }
      case "newsvendor" -> {
        in.allowOnly(kind, "type", "quantity", "price", "salvage");
        RandomValue quantity = randomValues.required(in, "quantity");
        return new Newsvendor(quantity, in.number("price"), in.number("salvage", 0));
      }
      default -> {
        in.allowOnly(kind, "type", "quantity", "maxPrice", "price", "waitingCost");
        RandomValue quantity = randomValues.required(in, "quantity");
        if (in.has("price") && in.has("maxPrice")) {
          in.fault(
              "price",
              "stands in place of maxPrice; keep price if buyers always pay it, or maxPrice if the market sets the price");
        }
        boolean listed = in.has("price");
        return new Demand.Fixed(
            quantity,
            listed ? in.number("price") : maxPrice,
            listed,
            in.optionalNumber("waitingCost"));
      }
    }
  }

  /** The one type that the given fields fit; null where a fault has been reported. */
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
    String choice = "one of " + String.join(", ", TYPES);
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
