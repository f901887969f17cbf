package equichain.ui.playback;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Kinds;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import equichain.model.Resource;
import equichain.model.Risk;
import equichain.model.Robust;
import equichain.model.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The fields of an object that a user can change, as text, and the changed model. */
@Internal
public final class Edits {
  private static final String BY_PERIOD =
      "this is the mean of a list by period; change that list in the model file";
  private static final String IN_THE_FILE = "for this kind, change it in the model file";
  private static final MathContext DIGITS = new MathContext(12);

  /** A field of the form. */
  public enum Editable {
    CAPACITY("Capacity"),
    UNIT_COST("Unit cost"),
    QUADRATIC("Quadratic cost"),
    DEMAND("Demand level"),
    MAX_PRICE("Price cap"),
    ATTITUDE("Attitude"),
    STRENGTH("Level or weight"),
    RADIUS("Robust radius");

    public final String label;

    Editable(String label) {
      this.label = label;
    }
  }

  private final Map<Editable, String> before;
  private final Map<Editable, String> after;

  private Edits(Map<Editable, String> before, Map<Editable, String> changes) {
    this.before = before;
    after = new EnumMap<>(before);
    after.putAll(changes);
  }

  /** The fields that an object has, with their values. No limit is an empty field. */
  public static Map<Editable, String> read(Model model, int object) {
    Map<Editable, String> fields = new EnumMap<>(Editable.class);
    int market = object - model.firms().size();
    int link = market - model.markets().size();
    int resource = link - model.links().size();
    if (market < 0) {
      Firm firm = model.firms().get(object);
      readCosts(fields, firm.capacity(), firm.cost());
      readRisk(fields, firm.risk());
      if (!firm.cost().rivals().isEmpty()) {
        fields.put(Editable.RADIUS, text(firm.robust() == null ? 0 : firm.robust().radius()));
      }
    } else if (link < 0) {
      Demand demand = model.markets().get(market).demand();
      fields.put(Editable.DEMAND, text(demand.level().mean()));
      fields.put(Editable.MAX_PRICE, text(demand.maxPrice()));
      readRisk(fields, model.markets().get(market).risk());
    } else if (resource < 0) {
      readCosts(fields, model.links().get(link).capacity(), model.links().get(link).cost());
    } else {
      fields.put(Editable.CAPACITY, text(model.resources().get(resource).capacity()));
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

  private static void readCosts(Map<Editable, String> fields, double capacity, Cost cost) {
    fields.put(Editable.CAPACITY, text(capacity));
    fields.put(Editable.UNIT_COST, text(cost.linear().mean()));
    fields.put(Editable.QUADRATIC, text(cost.quadratic()));
  }

  private static void readRisk(Map<Editable, String> fields, Risk risk) {
    FieldTable<?> kind = Kinds.ATTITUDES.tableOf(risk);
    Double strength = kind.fields().isEmpty() ? null : (Double) kind.fields().get(0).valueIn(risk);
    fields.put(Editable.ATTITUDE, kind.keyword());
    fields.put(Editable.STRENGTH, strength == null ? "" : text(strength));
  }

  public static String text(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString()
        : "";
  }

  /**
   * The model with some of an object's fields changed. The others keep their exact values.
   *
   * @throws ModelException if a text is not a number, or the changed model is not a valid one
   */
  public static Model apply(Model model, int object, Map<Editable, String> changes) {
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
    if (isChanged(Editable.RADIUS)) {
      robust = new Robust(number(Editable.RADIUS), robust == null ? null : robust.rivals());
    }
    return firm.toBuilder()
        .capacities(capacities(firm.capacities()))
        .cost(of(firm.cost()))
        .risk(of(firm.risk()))
        .robust(robust)
        .build();
  }

  private Link of(Link link) {
    return link.toBuilder().capacities(capacities(link.capacities())).cost(of(link.cost())).build();
  }

  private Resource of(Resource resource) {
    return resource.toBuilder().capacities(capacities(resource.capacities())).build();
  }

  private List<Double> capacities(List<Double> given) {
    if (given.size() == 1) {
      return List.of(limit(Editable.CAPACITY, given.get(0)));
    }
    if (isChanged(Editable.CAPACITY)) {
      throw new ModelException(Editable.CAPACITY.label, BY_PERIOD);
    }
    return given;
  }

  private Market of(Market market) {
    return market.toBuilder().demand(of(market.demand())).risk(of(market.risk())).build();
  }

  private Demand of(Demand demand) {
    if (!isChanged(Editable.DEMAND) && !isChanged(Editable.MAX_PRICE)) {
      return demand;
    }
    FieldTable<?> kind = Kinds.DEMANDS.tableOf(demand);
    Values<?> values = kind.valuesOf(demand);
    values.put(kind.levelName(), withMean(Editable.DEMAND, demand.level()));
    String cap = values.has("price") ? "price" : "maxPrice";
    if (isChanged(Editable.MAX_PRICE) && !values.has(cap)) {
      throw new ModelException(Editable.MAX_PRICE.label, IN_THE_FILE);
    }
    return Kinds.DEMANDS.make(values.put(cap, limit(Editable.MAX_PRICE, demand.maxPrice())));
  }

  private Cost of(Cost cost) {
    double quadratic =
        isChanged(Editable.QUADRATIC) ? number(Editable.QUADRATIC) : cost.quadratic();
    return new Cost(
        withMean(Editable.UNIT_COST, cost.linear()), quadratic, cost.power(), cost.rivals());
  }

  private Risk of(Risk risk) {
    if (!isChanged(Editable.ATTITUDE) && !isChanged(Editable.STRENGTH)) {
      return risk;
    }
    if (!Kinds.ATTITUDES.keywords().contains(typed(Editable.ATTITUDE))) {
      throw new ModelException(Editable.ATTITUDE.label, "choose one from the list");
    }
    FieldTable<?> kind = Kinds.ATTITUDES.named(typed(Editable.ATTITUDE));
    Values<?> values = isChanged(Editable.ATTITUDE) ? usualValues(kind) : kind.valuesOf(risk);
    if (!kind.fields().isEmpty()) {
      values.put(kind.names().get(0), number(Editable.STRENGTH));
    }
    return Kinds.ATTITUDES.make(values);
  }

  /** The form has room for an attitude's first number alone, so any others need defaults. */
  private static Values<?> usualValues(FieldTable<?> kind) {
    if (kind.fields().stream().skip(1).anyMatch(Field::isRequired)) {
      throw new ModelException(Editable.ATTITUDE.label, IN_THE_FILE);
    }
    return kind.defaults();
  }

  /** A random value keeps its shape: all of it is scaled to the new mean. */
  private RandomValue withMean(Editable field, RandomValue value) {
    if (!isChanged(field)) {
      return value;
    }
    if (value instanceof RandomValue.Seasonal) {
      throw new ModelException(field.label, BY_PERIOD);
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
    } else if (value instanceof RandomValue.Poisson) {
      return new RandomValue.Poisson(mean);
    }
    throw new ModelException(field.label, "change this distribution in the model file");
  }

  private double limit(Editable field, double old) {
    if (!isChanged(field)) {
      return old;
    }
    return typed(field).isEmpty() ? Double.POSITIVE_INFINITY : number(field);
  }

  private boolean isChanged(Editable field) {
    return before.containsKey(field) && !typed(field).equals(before.get(field));
  }

  private String typed(Editable field) {
    return after.getOrDefault(field, "").strip();
  }

  private double number(Editable field) {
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
