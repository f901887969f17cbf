package equichain.model;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks all parts of a model as it is built, in time linear in its size. */
final class ModelValidator {
  private final Checks check = new Checks();
  private final Topology network;

  ModelValidator(
      List<Firm> firms,
      List<Market> markets,
      List<Link> links,
      List<RecipeLine> recipes,
      List<Resource> resources) {
    limit(
        "firms",
        firms.size() + markets.size() + resources.size(),
        Limits.AGENTS,
        "firms, markets and resources");
    limit("links", links.size(), Limits.LINKS, "links");
    limit("recipes", recipes.size(), Limits.RECIPE_LINES, "recipe lines");
    network = new Topology(firms, markets, links, recipes, resources);
  }

  private static void limit(String place, int count, int limit, String things) {
    if (count > limit) {
      throw new ModelException(place, count + " " + things + " are past the limit of " + limit);
    }
  }

  /** Throws a {@link ModelException} with all that is wrong. */
  void validate(
      @Nullable String name,
      @Nullable String description,
      List<Scenario> scenarios,
      List<Disruption> disruptions,
      Settings simulation,
      @Nullable DesignProblem design,
      List<Inventory> inventories,
      UnitNames units,
      List<Remedy> remedies) {
    if (network.firms.isEmpty()) {
      check.fault("firms", "a model needs at least one firm");
    }
    if (network.markets.isEmpty()) {
      check.fault("markets", "a model needs at least one market");
    }
    // Without them, every link would be one more fault.
    check.throwIfFaulty();
    Map<String, Record> objects = new NetworkValidator(network, check).validate();
    new ProductValidator(network, check).validate();
    if (check.faults() == 0) {
      Needs needs = new Needs(network);
      endlessFlows(needs);
      new EndlessPrices(network, needs).report(check);
    }
    int periods = simulation.periods() == null ? Model.DEFAULT_PERIODS : simulation.periods();
    new DisruptionValidator(network, objects, check).validate(scenarios, disruptions, periods);
    settings(simulation);
    boolean inTime =
        Model.isInTime(
            network.firms,
            network.markets,
            network.links,
            inventories,
            Model.effects(scenarios, disruptions));
    new TimeValidator(network, check).validate(inventories, simulation, inTime);
    remedies(remedies);
    check.enter("units");
    check.name("time", units.time());
    check.name("money", units.money());
    if (design instanceof DesignProblem.Resilient resilient) {
      owner(resilient.owner());
    }
    check.enter("");
    check.text("name", name);
    check.text("description", description);
    check.throwIfFaulty();
  }

  /** From the plainest cause to the most general, which would only name the same fault again. */
  private void endlessFlows(Needs needs) {
    FlatCosts flat = new FlatCosts(network);
    if (network.hasCycle() && flat.anyNegative()) {
      new EndlessCycles(network, needs, flat).report(check);
    }
    if (check.faults() == 0) {
      new EndlessFlows(network, needs, flat).report(check);
    }
    boolean pathsTellAll =
        !network.hasCycle() && network.firms.stream().allMatch(firm -> firm.byproducts().isEmpty());
    if (check.faults() == 0 && !pathsTellAll && flat.anyNegative()) {
      new EndlessMixes(network, needs, flat).report(check);
    }
  }

  private void settings(Settings settings) {
    check.enter("simulation");
    if (settings.periods() != null) {
      check.between("periods", settings.periods(), 0, Limits.PERIODS);
    }
    if (settings.roundsPerPeriod() != null) {
      check.between("roundsPerPeriod", settings.roundsPerPeriod(), 1, Limits.ROUNDS);
    }
    check.between("warmUp", settings.warmUp(), 0, Limits.PERIODS);
    check.between("maxRounds", settings.maxRounds(), 1, Limits.ROUNDS);
    double tolerance = settings.tolerance();
    check.require(
        tolerance > 0 && tolerance < 1, "tolerance", tolerance, "more than 0 and less than 1");
    if (settings.step() != null) {
      check.positive("step", settings.step());
    }
    if (settings.inertia() != null) {
      check.positive("inertia", settings.inertia());
    }
    double relaxation = settings.relaxation();
    check.require(
        relaxation > 0 && relaxation < 2, "relaxation", relaxation, "more than 0 and less than 2");
    if (settings.horizon() != null) {
      check.between("horizon", settings.horizon(), 2, Limits.HORIZON);
    }
    engine(settings);
  }

  /** Limited rounds and other rules are how agents behave, which the solver does not play. */
  private void engine(Settings settings) {
    if (settings.engine() != Settings.Engine.SOLVER) {
      return;
    }
    if (settings.roundsPerPeriod() != null) {
      check.fault(
          "engine",
          "the solver has no rounds to limit; remove roundsPerPeriod, or use the engine agents");
    }
    if (settings.rule() != Settings.Rule.BEST_RESPONSE) {
      check.fault(
          "engine",
          "the solver cannot play the rule "
              + Keywords.of(settings.rule())
              + "; remove the rule, or use the engine agents");
    }
  }

  /** Whether the changes fit the model is checked by those who apply them. */
  private void remedies(List<Remedy> remedies) {
    Set<String> ids = new HashSet<>();
    for (int i = 0; i < remedies.size(); i++) {
      Remedy remedy = remedies.get(i);
      boolean isNew = ids.add(remedy.id());
      check.enter("remedies", i, isNew ? remedy.id() : null);
      check.name("id", remedy.id());
      if (!isNew) {
        check.fault(
            "id", Spelling.quote(remedy.id()) + " is used twice among the remedies; rename one");
      }
      check.notNegative("cost", remedy.cost());
      if (remedy.changes().isEmpty()) {
        check.fault("changes", "a remedy needs a change; add one, as in firms.Plant.capacity=120");
      }
      for (String change : remedy.changes()) {
        check.text("changes", change);
        if (Assignment.parse(change) == null) {
          check.fault("changes", Spelling.quote(change) + " is no change; " + Assignment.MEND);
        }
      }
    }
  }

  private void owner(String owner) {
    Set<String> owners = new LinkedHashSet<>();
    for (Firm firm : network.firms) {
      owners.add(firm.ownerOrSelf());
    }
    if (!owners.contains(owner)) {
      check.enter("design");
      check.fault("owner", NetworkValidator.unknown("owner", owner, owners));
    }
  }
}
