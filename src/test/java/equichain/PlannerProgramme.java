package equichain;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The greatest surplus of a linear model, by GLOP. It is written from the model's records alone,
 * for firms that state their products and inputs and links that state what they carry.
 */
public final class PlannerProgramme {
  private final MPSolver solver;
  private final Map<List<String>, MPConstraint> rows = new HashMap<>();

  private PlannerProgramme(Model model) {
    Loader.loadNativeLibraries();
    solver = MPSolver.createSolver("GLOP");
    model
        .resources()
        .forEach(resource -> row(resource.id(), "").setBounds(-resource.capacity(), 0));
    for (Firm firm : model.firms()) {
      MPVariable made = activity(firm.capacity(), firm.cost().linear().mean(), firm.uses());
      row(firm.id(), "out " + firm.product()).setCoefficient(made, 1);
      firm.byproducts()
          .forEach(
              (product, units) -> {
                row(firm.id(), "out " + product).setCoefficient(made, units);
                row(firm.id(), "out " + product).setUb(Double.POSITIVE_INFINITY);
              });
      boolean buys = model.links().stream().anyMatch(link -> link.to().equals(firm.id()));
      (firm.inputs().isEmpty() && buys ? Map.of(firm.product(), 1.0) : firm.inputs())
          .forEach(
              (product, units) -> row(firm.id(), "in " + product).setCoefficient(made, -units));
    }
    Set<String> markets = new HashSet<>();
    for (Market market : model.markets()) {
      markets.add(market.id());
      row(market.id(), "")
          .setCoefficient(
              activity(market.demand().level().mean(), -market.demand().maxPrice(), Map.of()), -1);
      row(market.id(), "").setUb(Double.POSITIVE_INFINITY);
    }
    for (Link link : model.links()) {
      MPVariable flow = activity(link.capacity(), link.cost().linear().mean(), link.uses());
      row(link.from(), "out " + link.product()).setCoefficient(flow, -1);
      row(link.to(), markets.contains(link.to()) ? "" : "in " + link.product())
          .setCoefficient(flow, 1 - link.spoilage());
    }
  }

  public static double greatestSurplus(Model model) {
    MPSolver solver = new PlannerProgramme(model).solver;
    if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
      throw new AssertionError("GLOP found no optimum");
    }
    return -solver.objective().value();
  }

  private MPConstraint row(String id, String what) {
    return rows.computeIfAbsent(List.of(id, what), key -> solver.makeConstraint(0, 0));
  }

  private MPVariable activity(double capacity, double cost, Map<String, Double> uses) {
    MPVariable quantity = solver.makeNumVar(0, capacity, "");
    solver.objective().setCoefficient(quantity, cost);
    uses.forEach((resource, units) -> row(resource, "").setCoefficient(quantity, -units));
    return quantity;
  }
}
