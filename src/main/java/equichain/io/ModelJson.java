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
import equichain.model.Kinds;
import equichain.model.Link;
import equichain.model.Location;
import equichain.model.Market;
import equichain.model.Model;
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
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Sends a model's fields to a JSON generator, leaving out those at their defaults. */
final class ModelJson {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final JsonGenerator out;
  private final JsonFields json;

  ModelJson(JsonGenerator out) {
    this.out = out;
    json = new JsonFields(out);
  }

  void write(Model model) {
    out.writeStartObject();
    out.writeNumberProperty("format", Formats.oldestFor(model));
    json.text("name", model.name());
    json.text("description", model.description());
    json.object("units", model.units(), UnitNames.NONE, this::unitNames);
    json.objects("firms", model.firms(), this::firm);
    json.objects("markets", model.markets(), this::market);
    json.objects("links", model.links(), this::link);
    if (!model.recipes().isEmpty()) {
      json.objects("recipes", model.recipes(), this::recipeLine);
    }
    if (!model.resources().isEmpty()) {
      json.objects("resources", model.resources(), this::resource);
    }
    if (!model.inventories().isEmpty()) {
      json.objects("inventories", model.inventories(), this::inventory);
    }
    if (!model.scenarios().isEmpty()) {
      json.objects("scenarios", model.scenarios(), this::scenario);
    }
    if (model.disruptions() != null) {
      json.objects("disruptions", model.disruptions(), this::disruption);
    }
    if (!model.remedies().isEmpty()) {
      json.objects("remedies", model.remedies(), this::remedy);
    }
    json.object("simulation", model.simulation(), Settings.DEFAULT, this::settings);
    json.object("design", model.design(), null, this::design);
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
    json.text("id", remedy.id());
    json.number("cost", remedy.cost());
    json.names("changes", remedy.changes());
  }

  private void unitNames(UnitNames names) {
    json.text("time", names.time());
    json.text("money", names.money());
  }

  private void inventory(Inventory inventory) {
    json.text("firm", inventory.firm());
    json.text("input", inventory.input());
    json.optionalNumber("units", inventory.units());
    json.optionalNumber("cover", inventory.cover());
    json.number("holdingCost", inventory.holdingCost(), 0);
    json.number("premium", inventory.premium(), Inventory.DEFAULT_PREMIUM);
  }

  private void leadTime(RandomValue periods) {
    if (!periods.equals(Formats.NO_LEAD_TIME)) {
      json.random("leadTime", periods);
    }
  }

  private void timeToRecover(@Nullable Double periods) {
    if (periods != null) {
      json.number("timeToRecover", periods);
    }
  }

  private void recipeLine(RecipeLine line) {
    json.text("product", line.product());
    json.text("input", line.input());
    json.number("units", line.units());
  }

  private void resource(Resource resource) {
    json.text("id", resource.id());
    json.number("capacity", resource.capacity(), UNLIMITED);
    json.names("tags", resource.tags());
    json.number("failureProbability", resource.failureProbability(), 0);
    timeToRecover(resource.timeToRecover());
  }

  private void firm(Firm firm) {
    json.text("id", firm.id());
    json.keyword("role", firm.role(), null);
    json.text("product", firm.product());
    json.object("inputs", firm.inputs(), Map.of(), json::numbersById);
    json.object("byproducts", firm.byproducts(), Map.of(), json::numbersById);
    json.object("uses", firm.uses(), Map.of(), json::numbersById);
    json.object("cost", firm.cost(), Cost.NONE, this::cost);
    json.number("capacity", firm.capacity(), UNLIMITED);
    leadTime(firm.leadTime());
    json.object("risk", firm.risk(), new Risk.Neutral(), this::risk);
    json.object("robust", firm.robust(), null, this::robust);
    json.keyword("conduct", firm.conduct(), Firm.Conduct.PRICE_TAKING);
    json.text("owner", firm.owner());
    json.names("tags", firm.tags());
    json.object("location", firm.location(), null, this::location);
    json.object("stock", firm.stock(), null, this::stock);
    json.number("failureProbability", firm.failureProbability(), 0);
    timeToRecover(firm.timeToRecover());
    json.object("design", firm.design(), DesignCosts.NONE, this::designCosts);
  }

  private void market(Market market) {
    json.text("id", market.id());
    json.text("product", market.product());
    json.object("demand", market.demand(), null, this::demand);
    json.object("risk", market.risk(), new Risk.Neutral(), this::risk);
    json.names("tags", market.tags());
    json.object("location", market.location(), null, this::location);
  }

  private void location(Location location) {
    json.number("latitude", location.latitude());
    json.number("longitude", location.longitude());
  }

  private void link(Link link) {
    json.text("from", link.from());
    json.text("to", link.to());
    json.text("mode", link.mode());
    json.text("id", link.customId());
    json.text("product", link.product());
    json.object("uses", link.uses(), Map.of(), json::numbersById);
    json.object("cost", link.cost(), Cost.NONE, this::cost);
    json.object("buyerCost", link.buyerCost(), BuyerCost.NONE, this::buyerCost);
    json.number("capacity", link.capacity(), UNLIMITED);
    leadTime(link.leadTime());
    json.names("tags", link.tags());
    json.number("failureProbability", link.failureProbability(), 0);
    timeToRecover(link.timeToRecover());
    json.object("design", link.design(), DesignCosts.NONE, this::designCosts);
  }

  private void cost(Cost cost) {
    if (!cost.linear().equals(Cost.NONE.linear())) {
      json.random("linear", cost.linear());
    }
    json.number("quadratic", cost.quadratic(), 0);
    json.object("power", cost.power(), null, this::power);
    json.object("rivals", cost.rivals(), Map.of(), json::numbersById);
  }

  private void power(Cost.Power power) {
    json.number("coefficient", power.coefficient());
    json.number("exponent", power.exponent());
  }

  private void buyerCost(BuyerCost cost) {
    json.number("base", cost.base(), 0);
    json.number("slope", cost.slope(), 0);
  }

  private void risk(Risk risk) {
    json.kind(Kinds.ATTITUDES, risk);
  }

  private void robust(Robust robust) {
    json.number("radius", robust.radius());
    json.object("rivals", robust.rivals(), null, json::numbersById);
  }

  private void stock(Stock stock) {
    json.number("units", stock.units());
    json.number("refillRate", stock.refillRate(), 0);
    json.number("holdingCost", stock.holdingCost(), 0);
  }

  private void designCosts(DesignCosts costs) {
    json.number("fixedCost", costs.fixedCost(), 0);
    json.optionalNumber("capacityCost", costs.capacityCost());
    json.optionalNumber("holdingCost", costs.holdingCost());
  }

  private void demand(Demand demand) {
    json.kind(Kinds.DEMANDS, demand);
  }

  private void scenario(Scenario scenario) {
    json.text("id", scenario.id());
    json.number("probability", scenario.probability());
    json.objects("effects", scenario.effects(), this::effect);
  }

  private void effect(Effect effect) {
    json.names("targets", effect.targets());
    json.text("tag", effect.tag());
    json.random("capacity", effect.capacity());
    json.random("cost", effect.cost());
    json.random("demand", effect.demand());
    json.random("delay", effect.delay());
    json.random("inventory", effect.inventory());
  }

  private void disruption(Disruption disruption) {
    json.text("id", disruption.id());
    if (disruption instanceof Disruption.Scripted scripted) {
      json.objects("effects", scripted.effects(), this::effect);
      json.number("at", scripted.at());
      json.random("duration", scripted.duration());
    } else if (disruption instanceof Disruption.RandomStream stream) {
      json.objects("effects", stream.effects(), this::effect);
      json.number("rate", stream.rate());
      json.random("duration", stream.duration());
      if (stream.each()) {
        out.writeBooleanProperty("each", true);
      }
    } else if (disruption instanceof Disruption.ScenarioDraws draws) {
      out.writeBooleanProperty("fromScenarios", true);
      json.number("every", draws.every());
    }
    json.number("recovery", disruption.recovery(), 0);
    json.number("notice", disruption.foresight().notice(), 0);
    json.optionalNumber("expectedDuration", disruption.foresight().expectedDuration());
  }

  private void settings(Settings settings) {
    Settings defaults = Settings.DEFAULT;
    if (settings.seed() != defaults.seed()) {
      out.writeNumberProperty("seed", settings.seed());
    }
    json.optionalNumber("periods", settings.periods());
    json.number("warmUp", settings.warmUp(), defaults.warmUp());
    json.optionalNumber("roundsPerPeriod", settings.roundsPerPeriod());
    json.number("maxRounds", settings.maxRounds(), defaults.maxRounds());
    json.number("tolerance", settings.tolerance(), defaults.tolerance());
    json.keyword("rule", settings.rule(), defaults.rule());
    json.optionalNumber("step", settings.step());
    json.optionalNumber("inertia", settings.inertia());
    json.number("relaxation", settings.relaxation(), defaults.relaxation());
    json.keyword("order", settings.order(), defaults.order());
    json.keyword("start", settings.start(), defaults.start());
    json.optionalNumber("horizon", settings.horizon());
    json.keyword("engine", settings.engine(), null);
  }

  private void design(DesignProblem problem) {
    if (problem instanceof DesignProblem.Resilient resilient) {
      json.text("type", "resilient");
      json.text("owner", resilient.owner());
    } else {
      json.text("type", "single-chain");
    }
  }
}
