package equichain.io;

import equichain.model.BuyerCost;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.DesignCosts;
import equichain.model.DesignProblem;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Keywords;
import equichain.model.Link;
import equichain.model.Location;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Newsvendor;
import equichain.model.RandomValue;
import equichain.model.RecipeLine;
import equichain.model.Remedy;
import equichain.model.Resource;
import equichain.model.Risk;
import equichain.model.Robust;
import equichain.model.Scenario;
import equichain.model.Settings;
import equichain.model.Stock;
import equichain.model.UnitNames;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.NumberOutput;

/** Sends a model's fields to a JSON generator, leaving out those at their defaults. */
final class ModelJson {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final JsonGenerator out;

  ModelJson(JsonGenerator out) {
    this.out = out;
  }

  void write(Model model) {
    out.writeStartObject();
    out.writeNumberProperty("format", Formats.oldestFor(model));
    text("name", model.name());
    text("description", model.description());
    object("units", model.units(), UnitNames.NONE, this::unitNames);
    objects("firms", model.firms(), this::firm);
    objects("markets", model.markets(), this::market);
    objects("links", model.links(), this::link);
    if (!model.recipes().isEmpty()) {
      objects("recipes", model.recipes(), this::recipeLine);
    }
    if (!model.resources().isEmpty()) {
      objects("resources", model.resources(), this::resource);
    }
    if (!model.inventories().isEmpty()) {
      objects("inventories", model.inventories(), this::inventory);
    }
    if (!model.scenarios().isEmpty()) {
      objects("scenarios", model.scenarios(), this::scenario);
    }
    if (model.disruptions() != null) {
      objects("disruptions", model.disruptions(), this::disruption);
    }
    if (!model.remedies().isEmpty()) {
      objects("remedies", model.remedies(), this::remedy);
    }
    object("simulation", model.simulation(), Settings.DEFAULT, this::settings);
    object("design", model.design(), null, this::design);
    out.writeEndObject();
  }

  /** One item of a model's lists, as an object. */
  void writeItem(Object item) {
    out.writeStartObject();
    if (item instanceof Firm firm) {
      firm(firm);
    } else if (item instanceof Link link) {
      link(link);
    } else if (item instanceof Resource resource) {
      resource(resource);
    } else if (item instanceof Inventory inventory) {
      inventory(inventory);
    } else {
      disruption((Disruption) item);
    }
    out.writeEndObject();
  }

  private void remedy(Remedy remedy) {
    text("id", remedy.id());
    number("cost", remedy.cost());
    names("changes", remedy.changes());
  }

  private void unitNames(UnitNames names) {
    text("time", names.time());
    text("money", names.money());
  }

  private void inventory(Inventory inventory) {
    text("firm", inventory.firm());
    text("input", inventory.input());
    optionalNumber("units", inventory.units());
    optionalNumber("cover", inventory.cover());
    number("holdingCost", inventory.holdingCost(), 0);
    number("premium", inventory.premium(), Inventory.DEFAULT_PREMIUM);
  }

  private void leadTime(RandomValue periods) {
    if (!periods.equals(Formats.NO_LEAD_TIME)) {
      random("leadTime", periods);
    }
  }

  private void timeToRecover(@Nullable Double periods) {
    if (periods != null) {
      number("timeToRecover", periods);
    }
  }

  private void recipeLine(RecipeLine line) {
    text("product", line.product());
    text("input", line.input());
    number("units", line.units());
  }

  private void resource(Resource resource) {
    text("id", resource.id());
    number("capacity", resource.capacity(), UNLIMITED);
    names("tags", resource.tags());
    number("failureProbability", resource.failureProbability(), 0);
    timeToRecover(resource.timeToRecover());
  }

  private void firm(Firm firm) {
    text("id", firm.id());
    keyword("role", firm.role(), null);
    text("product", firm.product());
    object("inputs", firm.inputs(), Map.of(), this::numbersById);
    object("byproducts", firm.byproducts(), Map.of(), this::numbersById);
    object("uses", firm.uses(), Map.of(), this::numbersById);
    object("cost", firm.cost(), Cost.NONE, this::cost);
    number("capacity", firm.capacity(), UNLIMITED);
    leadTime(firm.leadTime());
    object("risk", firm.risk(), new Risk.Neutral(), this::risk);
    object("robust", firm.robust(), null, this::robust);
    keyword("conduct", firm.conduct(), Firm.Conduct.PRICE_TAKING);
    text("owner", firm.owner());
    names("tags", firm.tags());
    object("location", firm.location(), null, this::location);
    object("stock", firm.stock(), null, this::stock);
    number("failureProbability", firm.failureProbability(), 0);
    timeToRecover(firm.timeToRecover());
    object("design", firm.design(), DesignCosts.NONE, this::designCosts);
  }

  private void market(Market market) {
    text("id", market.id());
    text("product", market.product());
    object("demand", market.demand(), null, this::demand);
    object("risk", market.risk(), new Risk.Neutral(), this::risk);
    names("tags", market.tags());
    object("location", market.location(), null, this::location);
  }

  private void location(Location location) {
    number("latitude", location.latitude());
    number("longitude", location.longitude());
  }

  private void link(Link link) {
    text("from", link.from());
    text("to", link.to());
    text("mode", link.mode());
    text("id", link.customId());
    text("product", link.product());
    object("uses", link.uses(), Map.of(), this::numbersById);
    object("cost", link.cost(), Cost.NONE, this::cost);
    object("buyerCost", link.buyerCost(), BuyerCost.NONE, this::buyerCost);
    number("capacity", link.capacity(), UNLIMITED);
    leadTime(link.leadTime());
    names("tags", link.tags());
    number("failureProbability", link.failureProbability(), 0);
    timeToRecover(link.timeToRecover());
    object("design", link.design(), DesignCosts.NONE, this::designCosts);
  }

  private void cost(Cost cost) {
    if (!cost.linear().equals(Cost.NONE.linear())) {
      random("linear", cost.linear());
    }
    number("quadratic", cost.quadratic(), 0);
    object("power", cost.power(), null, this::power);
    object("rivals", cost.rivals(), Map.of(), this::numbersById);
  }

  private void power(Cost.Power power) {
    number("coefficient", power.coefficient());
    number("exponent", power.exponent());
  }

  private void buyerCost(BuyerCost cost) {
    number("base", cost.base(), 0);
    number("slope", cost.slope(), 0);
  }

  private void risk(Risk risk) {
    if (risk instanceof Risk.MeanVariance meanVariance) {
      text("attitude", "mean-variance");
      number("weight", meanVariance.weight());
    } else if (risk instanceof Risk.Cvar cvar) {
      text("attitude", "cvar");
      number("level", cvar.level());
    } else if (risk instanceof Risk.WorstCase worstCase) {
      text("attitude", "worst-case");
      number("level", worstCase.level(), 1);
    }
  }

  private void robust(Robust robust) {
    number("radius", robust.radius());
    object("rivals", robust.rivals(), null, this::numbersById);
  }

  private void stock(Stock stock) {
    number("units", stock.units());
    number("refillRate", stock.refillRate(), 0);
    number("holdingCost", stock.holdingCost(), 0);
  }

  private void designCosts(DesignCosts costs) {
    number("fixedCost", costs.fixedCost(), 0);
    optionalNumber("capacityCost", costs.capacityCost());
    optionalNumber("holdingCost", costs.holdingCost());
  }

  private void demand(Demand demand) {
    if (demand instanceof Newsvendor newsvendor) {
      text("type", "newsvendor");
      random("quantity", newsvendor.quantity());
      number("price", newsvendor.price());
      number("salvage", newsvendor.salvage(), 0);
      return;
    }
    if (demand instanceof Demand.Linear linear) {
      text("type", "linear");
      random("intercept", linear.intercept());
      number("slope", linear.slope());
      object("cross", linear.cross(), Map.of(), this::numbersById);
    } else if (demand instanceof Demand.InverseLinear inverse) {
      text("type", "inverse-linear");
      random("intercept", inverse.intercept());
      number("slope", inverse.slope());
    } else if (demand instanceof Demand.Isoelastic isoelastic) {
      text("type", "isoelastic");
      random("scale", isoelastic.scale());
      number("elasticity", isoelastic.elasticity());
    } else {
      text("type", "fixed");
      random("quantity", demand.level());
    }
    number(Formats.isListed(demand) ? "price" : "maxPrice", demand.maxPrice(), UNLIMITED);
    optionalNumber("waitingCost", demand.waitingCost());
  }

  private void scenario(Scenario scenario) {
    text("id", scenario.id());
    number("probability", scenario.probability());
    objects("effects", scenario.effects(), this::effect);
  }

  private void effect(Effect effect) {
    names("targets", effect.targets());
    text("tag", effect.tag());
    random("capacity", effect.capacity());
    random("cost", effect.cost());
    random("demand", effect.demand());
    random("delay", effect.delay());
    random("inventory", effect.inventory());
  }

  private void disruption(Disruption disruption) {
    text("id", disruption.id());
    if (disruption instanceof Disruption.Scripted scripted) {
      objects("effects", scripted.effects(), this::effect);
      number("at", scripted.at());
      random("duration", scripted.duration());
    } else if (disruption instanceof Disruption.RandomStream stream) {
      objects("effects", stream.effects(), this::effect);
      number("rate", stream.rate());
      random("duration", stream.duration());
      if (stream.each()) {
        out.writeBooleanProperty("each", true);
      }
    } else if (disruption instanceof Disruption.ScenarioDraws draws) {
      out.writeBooleanProperty("fromScenarios", true);
      number("every", draws.every());
    }
    number("recovery", disruption.recovery(), 0);
    number("notice", disruption.foresight().notice(), 0);
    optionalNumber("expectedDuration", disruption.foresight().expectedDuration());
  }

  private void settings(Settings settings) {
    Settings defaults = Settings.DEFAULT;
    if (settings.seed() != defaults.seed()) {
      out.writeNumberProperty("seed", settings.seed());
    }
    optionalNumber("periods", settings.periods());
    number("warmUp", settings.warmUp(), defaults.warmUp());
    optionalNumber("roundsPerPeriod", settings.roundsPerPeriod());
    number("maxRounds", settings.maxRounds(), defaults.maxRounds());
    number("tolerance", settings.tolerance(), defaults.tolerance());
    keyword("rule", settings.rule(), defaults.rule());
    optionalNumber("step", settings.step());
    optionalNumber("inertia", settings.inertia());
    number("relaxation", settings.relaxation(), defaults.relaxation());
    keyword("order", settings.order(), defaults.order());
    keyword("start", settings.start(), defaults.start());
    optionalNumber("horizon", settings.horizon());
    keyword("engine", settings.engine(), null);
  }

  private void design(DesignProblem problem) {
    if (problem instanceof DesignProblem.Resilient resilient) {
      text("type", "resilient");
      text("owner", resilient.owner());
    } else {
      text("type", "single-chain");
    }
  }

  private void random(String key, @Nullable RandomValue value) {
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

  private <T> void object(String key, @Nullable T value, @Nullable T usual, Consumer<T> fields) {
    if (value != null && !value.equals(usual)) {
      out.writeObjectPropertyStart(key);
      fields.accept(value);
      out.writeEndObject();
    }
  }

  private <T> void objects(String key, List<T> values, Consumer<T> fields) {
    out.writeArrayPropertyStart(key);
    for (T value : values) {
      out.writeStartObject();
      fields.accept(value);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private void numbersById(Map<String, Double> numbers) {
    numbers.forEach(this::number);
  }

  private void names(String key, List<String> names) {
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

  private void keyword(String key, @Nullable Enum<?> constant, @Nullable Enum<?> usual) {
    if (constant != null && !constant.equals(usual)) {
      text(key, Keywords.of(constant));
    }
  }

  private void text(String key, @Nullable String text) {
    if (text != null) {
      out.writeStringProperty(key, text);
    }
  }

  private void optionalNumber(String key, @Nullable Number number) {
    if (number != null) {
      number(key, number.doubleValue());
    }
  }

  private void number(String key, double number, double usual) {
    if (number != usual) {
      number(key, number);
    }
  }

  private void number(String key, double number) {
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
