package equichain.ui;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Newsvendor;
import equichain.model.RandomValue;
import equichain.model.Resource;
import equichain.model.Risk;
import equichain.model.Robust;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The fields of an object that a user can change, as text, and the changed model. */
final class Edits {
  static final String NEUTRAL = "neutral";
  static final String MEAN_VARIANCE = "mean-variance";
  static final String CVAR = "cvar";
  static final String WORST_CASE = "worst-case";

  private static final MathContext DIGITS = new MathContext(12);

  /** A field of the form. */
  enum Field {
    CAPACITY("Capacity"),
    UNIT_COST("Unit cost"),
    QUADRATIC("Quadratic cost"),
    DEMAND("Demand level"),
    MAX_PRICE("Price cap"),
    ATTITUDE("Attitude"),
    STRENGTH("Level or weight"),
    RADIUS("Robust radius");

    final String label;

    Field(String label) {
      this.label = label;
    }
  }

  private final Map<Field, String> before;
  private final Map<Field, String> after;

  private Edits(Map<Field, String> before, Map<Field, String> changes) {
    this.before = before;
    after = new EnumMap<>(before);
    after.putAll(changes);
  }

  /** The fields that an object has, with their values. No limit is an empty field. */
  static Map<Field, String> read(Model model, int object) {
    Map<Field, String> fields = new EnumMap<>(Field.class);
    int market = object - model.firms().size();
    int link = market - model.markets().size();
    int resource = link - model.links().size();
    if (market < 0) {
      Firm firm = model.firms().get(object);
      readCosts(fields, firm.capacity(), firm.cost());
      readRisk(fields, firm.risk());
      if (!firm.cost().rivals().isEmpty()) {
        fields.put(Field.RADIUS, text(firm.robust() == null ? 0 : firm.robust().radius()));
      }
    } else if (link < 0) {
      Demand demand = model.markets().get(market).demand();
      fields.put(Field.DEMAND, text(demand.level().mean()));
      fields.put(Field.MAX_PRICE, text(demand.maxPrice()));
      readRisk(fields, model.markets().get(market).risk());
    } else if (resource < 0) {
      readCosts(fields, model.links().get(link).capacity(), model.links().get(link).cost());
    } else {
      fields.put(Field.CAPACITY, text(model.resources().get(resource).capacity()));
    }
    return fields;
  }

  /** The firm, market, link or resource of an object number. */
  static Object part(Model model, int object) {
    int market = object - model.firms().size();
    int link = market - model.markets().size();
    int resource = link - model.links().size();
    if (link < 0) {
      return market < 0 ? model.firms().get(object) : model.markets().get(market);
    }
    return resource < 0 ? model.links().get(link) : model.resources().get(resource);
  }

  /** Of a firm, link or resource. */
  static double capacity(Model model, int object) {
    Object part = part(model, object);
    if (part instanceof Firm firm) {
      return firm.capacity();
    }
    return part instanceof Link link ? link.capacity() : ((Resource) part).capacity();
  }

  private static void readCosts(Map<Field, String> fields, double capacity, Cost cost) {
    fields.put(Field.CAPACITY, text(capacity));
    fields.put(Field.UNIT_COST, text(cost.linear().mean()));
    fields.put(Field.QUADRATIC, text(cost.quadratic()));
  }

  private static void readRisk(Map<Field, String> fields, Risk risk) {
    String attitude = NEUTRAL;
    String strength = "";
    if (risk instanceof Risk.MeanVariance meanVariance) {
      attitude = MEAN_VARIANCE;
      strength = text(meanVariance.weight());
    } else if (risk instanceof Risk.Cvar cvar) {
      attitude = CVAR;
      strength = text(cvar.level());
    } else if (risk instanceof Risk.WorstCase worst) {
      attitude = WORST_CASE;
      strength = text(worst.level());
    }
    fields.put(Field.ATTITUDE, attitude);
    fields.put(Field.STRENGTH, strength);
  }

  static String text(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString()
        : "";
  }

  /**
   * The model with some of an object's fields changed. The others keep their exact values.
   *
   * @throws ModelException if a text is not a number, or the changed model is not a valid one
   */
  static Model apply(Model model, int object, Map<Field, String> changes) {
    Edits edits = new Edits(read(model, object), changes);
    int market = object - model.firms().size();
    int link = market - model.markets().size();
    int resource = link - model.links().size();
    Model.Builder changed = model.toBuilder();
    if (market < 0) {
      changed.firms(with(model.firms(), object, edits.of(model.firms().get(object))));
    } else if (link < 0) {
      changed.markets(with(model.markets(), market, edits.of(model.markets().get(market))));
    } else if (resource < 0) {
      changed.links(with(model.links(), link, edits.of(model.links().get(link))));
    } else {
      changed.resources(
          with(model.resources(), resource, edits.of(model.resources().get(resource))));
    }
    return changed.build();
  }

  private static <T> List<T> with(List<T> items, int index, T item) {
    List<T> copy = new ArrayList<>(items);
    copy.set(index, item);
    return copy;
  }

  private Firm of(Firm firm) {
    Robust robust = firm.robust();
    if (isChanged(Field.RADIUS)) {
      robust = new Robust(number(Field.RADIUS), robust == null ? null : robust.rivals());
    }
    return firm.toBuilder()
        .capacity(limit(Field.CAPACITY, firm.capacity()))
        .cost(of(firm.cost()))
        .risk(of(firm.risk()))
        .robust(robust)
        .build();
  }

  private Link of(Link link) {
    return link.toBuilder()
        .capacity(limit(Field.CAPACITY, link.capacity()))
        .cost(of(link.cost()))
        .build();
  }

  private Resource of(Resource resource) {
    return resource.toBuilder().capacity(limit(Field.CAPACITY, resource.capacity())).build();
  }

  private Market of(Market market) {
    return market.toBuilder().demand(of(market.demand())).risk(of(market.risk())).build();
  }

  private Demand of(Demand demand) {
    if (!isChanged(Field.DEMAND) && !isChanged(Field.MAX_PRICE)) {
      return demand;
    }
    RandomValue level = withMean(Field.DEMAND, demand.level());
    double cap = limit(Field.MAX_PRICE, demand.maxPrice());
    if (demand instanceof Demand.Fixed fixed) {
      return new Demand.Fixed(level, cap, fixed.listed(), fixed.waitingCost());
    } else if (demand instanceof Demand.Linear linear) {
      return new Demand.Linear(level, linear.slope(), linear.cross(), cap);
    } else if (demand instanceof Demand.InverseLinear inverse) {
      return new Demand.InverseLinear(level, inverse.slope(), cap);
    } else if (demand instanceof Demand.Isoelastic isoelastic) {
      return new Demand.Isoelastic(level, isoelastic.elasticity(), cap);
    } else if (demand instanceof Newsvendor newsvendor) {
      return new Newsvendor(level, cap, newsvendor.salvage());
    }
    throw new ModelException(Field.DEMAND.label, "change this kind of demand in the model file");
  }

  private Cost of(Cost cost) {
    double quadratic = isChanged(Field.QUADRATIC) ? number(Field.QUADRATIC) : cost.quadratic();
    return new Cost(
        withMean(Field.UNIT_COST, cost.linear()), quadratic, cost.power(), cost.rivals());
  }

  private Risk of(Risk risk) {
    if (!isChanged(Field.ATTITUDE) && !isChanged(Field.STRENGTH)) {
      return risk;
    }
    return switch (typed(Field.ATTITUDE)) {
      case MEAN_VARIANCE -> new Risk.MeanVariance(number(Field.STRENGTH));
      case CVAR -> new Risk.Cvar(number(Field.STRENGTH));
      case WORST_CASE -> new Risk.WorstCase(number(Field.STRENGTH));
      case NEUTRAL -> new Risk.Neutral();
      default -> throw new ModelException(Field.ATTITUDE.label, "choose one from the list");
    };
  }

  /** A random value keeps its shape: all of it is scaled to the new mean. */
  private RandomValue withMean(Field field, RandomValue value) {
    if (!isChanged(field)) {
      return value;
    }
    double mean = number(field);
    if (!value.isRandom()) {
      return RandomValue.of(mean);
    }
    double by = mean / value.mean();
    if (!(by > 0 && Double.isFinite(by))) {
      throw new ModelException(
          field.label,
          "this value is random and is scaled to the mean that you give, so that mean cannot be 0"
              + " or change its sign; for another distribution, change the model file");
    }
    if (value instanceof RandomValue.Uniform v) {
      return new RandomValue.Uniform(by * v.min(), by * v.max());
    } else if (value instanceof RandomValue.Normal v) {
      return new RandomValue.Normal(mean, by * v.sd());
    } else if (value instanceof RandomValue.LogNormal v) {
      return new RandomValue.LogNormal(mean, by * v.sd());
    } else if (value instanceof RandomValue.Triangular v) {
      return new RandomValue.Triangular(by * v.min(), by * v.mode(), by * v.max());
    } else if (value instanceof RandomValue.Discrete v) {
      return new RandomValue.Discrete(v.values().stream().map(x -> by * x).toList(), v.weights());
    } else if (value instanceof RandomValue.Exponential) {
      return new RandomValue.Exponential(mean);
    }
    throw new ModelException(field.label, "change this distribution in the model file");
  }

  private double limit(Field field, double old) {
    if (!isChanged(field)) {
      return old;
    }
    return typed(field).isEmpty() ? Double.POSITIVE_INFINITY : number(field);
  }

  private boolean isChanged(Field field) {
    return before.containsKey(field) && !typed(field).equals(before.get(field));
  }

  private String typed(Field field) {
    return after.getOrDefault(field, "").strip();
  }

  private double number(Field field) {
    return number(field.label, typed(field));
  }

  static double number(String label, String text) {
    double value;
    try {
      value = new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!Double.isFinite(value)) {
      throw new ModelException(
          label,
          (text.isEmpty() ? "it is empty" : "\"" + text + "\" is not a number")
              + "; write a number such as 1200 or 0.95, with no commas");
    }
    return value;
  }
}
