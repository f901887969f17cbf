package equichain;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import equichain.TimePlanner.Shelf;
import equichain.TimePlanner.Step;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Resource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * One planner's programme for a linear model with seasons and no targets, over periods whose last
 * is followed by the first. It counts no charge that nobody pays, and GLOP solves it.
 */
public final class CyclePlanner {
  private static final double ANY = Double.POSITIVE_INFINITY;

  private final Model model;
  private final int periods;
  private final MPSolver solver;
  private final Map<List<Object>, MPConstraint> rows = new HashMap<>();
  private final Map<List<Object>, MPVariable> flows = new HashMap<>();

  /** The holding cost is that of a unit on a shelf for a period. */
  public CyclePlanner(Model model, int periods, ToDoubleFunction<Shelf> holding) {
    this.model = model;
    this.periods = periods;
    Loader.loadNativeLibraries();
    solver = MPSolver.createSolver("GLOP");
    solver.setSolverSpecificParametersAsString(
        "change_status_to_imprecise: false use_preprocessing: false");
    List<Step> steps = Step.of(model);
    List<Shelf> shelves =
        steps.stream().flatMap(step -> step.gives().keySet().stream()).distinct().toList();
    for (int period = 0; period < periods; period++) {
      for (int step = 0; step < steps.size(); step++) {
        add(step, steps.get(step), period);
      }
      for (Shelf shelf : shelves) {
        add(shelf, holding.applyAsDouble(shelf), period);
      }
    }
  }

  /** Holds a link's or a firm's flow to a range, in place of its capacity. */
  public void hold(String id, int period, double least, double most) {
    flows.get(List.of(id, period)).setBounds(least, most);
  }

  /** Likewise for what a shelf hands on from a period, if anything can reach it. */
  public void hold(Shelf shelf, int period, double least, double most) {
    if (flows.containsKey(List.of(shelf, period))) {
      flows.get(List.of(shelf, period)).setBounds(least, most);
    }
  }

  public double greatestSurplus() {
    MPSolver.ResultStatus status = solver.solve();
    if (status != MPSolver.ResultStatus.OPTIMAL) {
      throw new AssertionError("GLOP ended as " + status);
    }
    return -solver.objective().value();
  }

  private static double in(List<Double> values, int period) {
    return values.get(period % values.size());
  }

  private static double in(RandomValue value, int period) {
    return value instanceof RandomValue.Seasonal list ? in(list.means(), period) : value.mean();
  }

  private void add(int number, Step step, int period) {
    int firm = number - model.links().size();
    RandomValue cost =
        (firm < 0 ? model.links().get(number).cost() : model.firms().get(firm).cost()).linear();
    List<Double> capacities =
        firm < 0 ? model.links().get(number).capacities() : model.firms().get(firm).capacities();
    MPVariable flow = variable(in(cost, period), in(capacities, period));
    flows.put(List.of(step.id(), period), flow);
    step.takes().forEach((shelf, units) -> enter(shelf, period, flow, -units));
    step.gives().forEach((shelf, units) -> enter(shelf, period + step.leadTime(), flow, units));
    for (Resource resource : model.resources()) {
      row(resource, period).setBounds(0, in(resource.capacities(), period));
      enter(resource, period, flow, step.uses().getOrDefault(resource.id(), 0.0));
    }
  }

  private void add(Shelf shelf, double holding, int period) {
    for (Market market : model.markets()) {
      if (market.id().equals(shelf.keeper())) {
        row(shelf, period).setUb(ANY);
        double wanted = in(market.demand().level(), period);
        enter(shelf, period, variable(-market.demand().maxPrice(), wanted), -1);
        return;
      }
    }
    if (model.firms().stream()
        .anyMatch(
            firm ->
                firm.id().equals(shelf.keeper())
                    && !shelf.isInput()
                    && firm.byproducts().containsKey(shelf.product()))) {
      row(shelf, period).setUb(ANY);
    }
    MPVariable kept = variable(holding, ANY);
    flows.put(List.of(shelf, period), kept);
    enter(shelf, period, kept, -1);
    enter(shelf, period + 1, kept, 1);
  }

  private void enter(Object what, int period, MPVariable variable, double units) {
    row(what, period).setCoefficient(variable, units);
  }

  private MPConstraint row(Object what, int period) {
    return rows.computeIfAbsent(
        List.of(what, period % periods), key -> solver.makeConstraint(0, 0));
  }

  private MPVariable variable(double cost, double most) {
    MPVariable variable = solver.makeNumVar(0, most, "");
    solver.objective().setCoefficient(variable, cost);
    return variable;
  }
}
