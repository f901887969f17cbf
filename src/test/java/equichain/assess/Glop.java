package equichain.assess;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.Resource;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** A linear economy whose products are all named, written for GLOP straight from its records. */
final class Glop {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final MPSolver solver = MPSolver.createSolver("GLOP");
  private final Map<String, MPConstraint> rows = new HashMap<>();

  static {
    Loader.loadNativeLibraries();
  }

  /**
   * The most that deliveries are worth, less so many times their cost.
   *
   * @param capacity from an id and the capacity in the model
   */
  static double best(
      Model model,
      ToDoubleBiFunction<String, Double> capacity,
      ToDoubleFunction<Market> worth,
      double costFactor) {
    return new Glop().solve(model, capacity, worth, costFactor);
  }

  private double solve(
      Model model,
      ToDoubleBiFunction<String, Double> capacity,
      ToDoubleFunction<Market> worth,
      double costFactor) {
    for (Resource resource : model.resources()) {
      double most = capacity.applyAsDouble(resource.id(), resource.capacity());
      rows.put(resource.id(), solver.makeConstraint(-UNLIMITED, most));
    }
    for (Market market : model.markets()) {
      MPVariable served =
          variable(market.demand().level().mean(), worth.applyAsDouble(market), Map.of());
      row(market.id(), UNLIMITED).setCoefficient(served, -1);
    }
    for (Firm firm : model.firms()) {
      MPVariable made =
          variable(
              capacity.applyAsDouble(firm.id(), firm.capacity()),
              -costFactor * firm.cost().linear().mean(),
              firm.uses());
      row(firm.id() + " sells " + firm.product(), 0).setCoefficient(made, 1);
      firm.byproducts()
          .forEach(
              (name, units) ->
                  row(firm.id() + " sells " + name, UNLIMITED).setCoefficient(made, units));
      boolean resells =
          firm.inputs().isEmpty() && model.links().stream().anyMatch(l -> l.to().equals(firm.id()));
      (resells ? Map.of(firm.product(), 1.0) : firm.inputs())
          .forEach(
              (name, units) -> row(firm.id() + " buys " + name, 0).setCoefficient(made, -units));
    }
    for (Link link : model.links()) {
      MPVariable flow =
          variable(
              capacity.applyAsDouble(link.id(), link.capacity()),
              -costFactor * link.cost().linear().mean(),
              link.uses());
      rows.get(link.from() + " sells " + link.product()).setCoefficient(flow, -1);
      rows.getOrDefault(link.to() + " buys " + link.product(), rows.get(link.to()))
          .setCoefficient(flow, 1);
    }
    solver.objective().setMaximization();
    if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
      throw new AssertionError("GLOP found no optimum");
    }
    return solver.objective().value();
  }

  private MPVariable variable(double most, double gain, Map<String, Double> uses) {
    MPVariable variable = solver.makeNumVar(0, most, "");
    solver.objective().setCoefficient(variable, gain);
    uses.forEach((id, units) -> rows.get(id).setCoefficient(variable, units));
    return variable;
  }

  private MPConstraint row(String name, double mostLeftOver) {
    return rows.computeIfAbsent(name, key -> solver.makeConstraint(0, mostLeftOver));
  }
}
