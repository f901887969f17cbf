package equichain.model.check;

import equichain.model.Assignment;
import equichain.model.Internal;
import equichain.model.Keywords;
import equichain.model.Limits;
import equichain.model.Model;
import equichain.model.ModelChecker;
import equichain.model.ModelException;
import equichain.model.Remedy;
import equichain.model.Reserves;
import equichain.model.Settings;
import equichain.model.Spelling;
import equichain.model.Topology;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Checks all parts of a model as it is built: each value by its {@link Field}, and then the rules
 * that span several. That takes linear time, but for the searches for endless flows and prices,
 * whose work is capped.
 */
@Internal
public final class ModelValidator implements ModelChecker {
  @Override
  public void validate(Model model) {
    limit(
        "firms",
        model.firms().size() + model.markets().size() + model.resources().size(),
        Limits.AGENTS,
        "firms, markets and resources");
    limit("links", model.links().size(), Limits.LINKS, "links");
    limit("recipes", model.recipes().size(), Limits.RECIPE_LINES, "recipe lines");
    Checks check = new Checks(model);
    if (model.firms().isEmpty()) {
      check.fault("firms", "a model needs at least one firm");
    }
    if (model.markets().isEmpty()) {
      check.fault("markets", "a model needs at least one market");
    }
    // Without them, every link would be one more fault.
    check.throwIfFaulty();

    Topology network = Topology.of(model);
    Map<String, Record> objects = new FieldChecks(model, network, check).validate();
    new NetworkValidator(network, check).validate();
    new ProductValidator(network, check).validate();
    if (!check.hasFaultIn("firms", "markets", "links", "recipes", "resources", "reserves")) {
      ReserveChecks.validate(model, network, check);
    }
    if (model.hasOpenReserves()) {
      // The other rules need the capacities and inventories that reserves make, and building the
      // model with them checks it.
      new TimeValidator(network, check).validate(model);
      check.throwIfFaulty();
      new Reserves(model).holdingEach(ReserveChecks.AMPLE);
      return;
    }
    if (!check.hasFaultIn("firms", "markets", "links", "recipes", "resources")) {
      Needs needs = new Needs(network);
      EndlessFlows.report(network, needs, check);
      new EndlessPrices(network, needs).report(check);
    }
    new DisruptionValidator(network, objects, check).validate(model);
    engine(model.simulation(), check);
    new TimeValidator(network, check).validate(model);
    ReserveChecks.tailWeights(model, check);
    PlayValidator.validate(model, check);
    PolicyRules.validate(model, network, check);
    remedies(model.remedies(), check);
    check.throwIfFaulty();
  }

  @Override
  public List<ModelException.Problem> warnings(Model model) {
    Model played =
        model.hasOpenReserves() ? new Reserves(model).holdingEach(ReserveChecks.AMPLE) : model;
    return Stream.concat(ModelWarnings.of(played).stream(), ReserveChecks.warnings(model).stream())
        .toList();
  }

  /** The warning that the field at a place has no effect, however many others there are like it. */
  public static Optional<String> whyIdle(Model model, String place) {
    Warnings warnings = new Warnings(place::equals);
    IdleFields.find(model, Topology.of(model), warnings);
    return warnings.toList().stream().map(ModelException.Problem::message).findFirst();
  }

  private static void limit(String place, int count, int limit, String things) {
    if (count > limit) {
      throw new ModelException(place, count + " " + things + " are past the limit of " + limit);
    }
  }

  /** Limited rounds and other rules are how agents behave, which the solver does not play. */
  private static void engine(Settings settings, Checks check) {
    check.enter("simulation");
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
  private static void remedies(List<Remedy> remedies, Checks check) {

    for (int i = 0; i < remedies.size(); i++) {
      Remedy remedy = remedies.get(i);

      check.enter("remedies", i);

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
}
