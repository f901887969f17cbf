package equichain.io;

import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.model.Disruption;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Kinds;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which of several kinds an object is, and reports the fields that do not go with that. */
final class KindChoice {
  private KindChoice() {}

  /** Null where a fault has been reported. */
  static @Nullable FieldTable<?> in(Section in, Kinds<?> kinds) {
    Field selector = kinds.selector();
    if (selector == null) {
      return disruption(in);
    }
    String keyword = keyword(in, kinds, selector);
    if (keyword == null) {
      return null;
    }
    FieldTable<?> kind = kinds.named(keyword);
    if (kinds.equals(Kinds.ATTITUDES)) {
      // A change of attitude by path leaves the old one's numbers behind.
      for (Field field : kinds.fields()) {
        if (!field.equals(selector) && in.has(field.name()) && !kind.has(field.name())) {
          in.warn(
              field.name(), kinds.phrase(kind) + " has no " + field.name() + ", so it is ignored");
        }
      }
      return kind;
    }
    if (kinds.equals(Kinds.DEMANDS)) {
      refuseMisfits(in, kind);
    }
    in.allowOnly(
        kinds.phrase(kind),
        Stream.concat(Stream.of(selector.name()), kind.names().stream()).toList());
    return kind;
  }

  private static @Nullable String keyword(Section in, Kinds<?> kinds, Field selector) {
    if (in.has(selector.name())) {
      return in.keyword(selector.name(), kinds.keywords());
    }
    if (selector.isRequired()) {
      in.require(selector.name());
    }
    return kinds.equals(Kinds.DEMANDS) ? inferredType(in) : (String) selector.usual();
  }

  private static void refuseMisfits(Section in, FieldTable<?> demand) {
    if (in.has("waitingCost") && !demand.has("waitingCost")) {
      in.fault(
          "waitingCost",
          "only the buyers of fixed demand can wait; remove it, or make the type fixed");
    }
    if (Stream.of("price", "maxPrice").allMatch(name -> demand.has(name) && in.has(name))) {
      in.fault(
          "price",
          "stands in place of maxPrice; keep price if buyers always pay it, or maxPrice if the market sets the price");
    }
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

  private static FieldTable<?> disruption(Section in) {
    if (in.flag("fromScenarios")) {
      FieldTable<?> draws = FieldTable.of(Disruption.ScenarioDraws.class);
      in.allowOnly(Kinds.DISRUPTIONS.phrase(draws), draws.names());
      return draws;
    }
    if (in.has("every")) {
      in.fault("every", "this goes with \"fromScenarios\": true; random events take a rate");
    }
    if (in.has("rate")) {
      if (in.has("at")) {
        in.fault("at", "a disruption has a set time or a rate, not both; remove one");
      }
      return FieldTable.of(Disruption.RandomStream.class);
    }
    if (!in.has("at")) {
      in.fault("at", "say when it strikes: \"at\" a time, at a \"rate\", or \"fromScenarios\"");
    } else if (in.flag("each")) {
      in.fault("each", "only a disruption with a rate has a stream for each target; remove it");
    }
    return FieldTable.of(Disruption.Scripted.class);
  }
}
