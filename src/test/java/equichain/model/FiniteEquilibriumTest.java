package equichain.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;

/** A model is refused for having no finite equilibrium only where that is proven. */
class FiniteEquilibriumTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final Demand LINEAR = Demand.linear(100, 1);

  private static String faults(List<Firm> firms, List<Market> markets, List<Link> links) {
    try {
      Model.builder().firms(firms).markets(markets).links(links).build();
      return "";
    } catch (ModelException e) {
      return e.getMessage();
    }
  }

  private static Firm.Builder producer(double unitCost) {
    return Firm.builder("M").cost(Cost.of(unitCost, 0));
  }

  private static Firm.Builder retailer() {
    return Firm.builder("R").cost(Cost.of(2, 0));
  }

  private static Link.Builder sale() {
    return Link.builder("R", "K");
  }

  private static String chain(
      Firm.Builder producer, Firm.Builder retailer, Link.Builder sale, Demand demand) {
    return faults(
        List.of(producer.build(), retailer.build()),
        List.of(Market.builder("K", demand).build()),
        List.of(sale.build(), Link.builder("M", "R").build()));
  }

  @Test
  void aPathThatPaysForItselfWithoutLimitIsRefused() {
    assertThat(chain(producer(-3), retailer(), sale(), LINEAR))
        .startsWith(
            "links.R->K: the model has no finite equilibrium: the path M -> R -> K costs -1");
  }

  @Test
  void isoelasticDemandCannotBeServedForNothing() {
    Demand isoelastic = new Demand.Isoelastic(RandomValue.of(10), 2, 50);
    assertThat(chain(producer(-2), retailer(), sale(), isoelastic)).contains("costs 0 a unit");
    assertThat(chain(producer(-1), retailer(), sale(), isoelastic)).isEmpty();
    assertThat(chain(producer(-2), retailer(), sale(), LINEAR)).isEmpty();
  }

  @Test
  void anythingThatMakesMarginalCostRiseBoundsASubsidy() {
    Cost random = Cost.of(new RandomValue.Uniform(-6, 0), 0);
    assertThat(
            List.of(
                chain(producer(-3).capacity(9), retailer(), sale(), LINEAR),
                chain(producer(-3), retailer(), sale().capacity(9), LINEAR),
                chain(producer(-3), retailer(), sale().cost(Cost.of(0, 1e-9)), LINEAR),
                chain(producer(-3), retailer(), sale().cost(Cost.NONE.withPower(1, 1.1)), LINEAR),
                chain(producer(-3), retailer(), sale().cost(Cost.NONE.withPower(1, 1)), LINEAR),
                chain(producer(-3), retailer(), sale().buyerCost(new BuyerCost(0, 1)), LINEAR),
                chain(producer(-3), retailer(), sale().buyerCost(new BuyerCost(1, 0)), LINEAR),
                chain(producer(-3), retailer().conduct(Firm.Conduct.COURNOT), sale(), LINEAR),
                chain(
                    producer(-3),
                    retailer().cost(Cost.NONE.withRivals(Map.of("M", 1.0))),
                    sale(),
                    LINEAR),
                chain(
                    producer(0).cost(random).risk(new Risk.MeanVariance(1)),
                    retailer(),
                    sale(),
                    LINEAR),
                chain(
                    producer(0).cost(random).risk(new Risk.Cvar(0.9)), retailer(), sale(), LINEAR),
                chain(
                    producer(-0.4),
                    retailer().cost(Cost.of(0.1, 0)),
                    sale().cost(Cost.of(0.3, 0)),
                    LINEAR)))
        .containsOnly("");
  }

  @Test
  void strongOrNegativeRivalTermsAreLegal() {
    for (double weight : List.of(6.0, -1.0)) {
      Firm.Builder producer = producer(0).cost(Cost.of(1, 1).withRivals(Map.of("R", weight)));
      Firm.Builder retailer = retailer().cost(Cost.of(1, 1).withRivals(Map.of("M", weight)));
      assertThat(chain(producer, retailer, sale(), LINEAR)).isEmpty();
    }
  }

  private static String substitutes(double cross, double capacity, double maxPrice) {
    RandomValue intercept = RandomValue.of(100);
    return faults(
        List.of(producer(1).capacity(capacity).build()),
        List.of(
            Market.builder("A", new Demand.Linear(intercept, 2, Map.of("B", cross), maxPrice))
                .build(),
            Market.builder("B", new Demand.Linear(intercept, 2, Map.of("A", cross), UNLIMITED))
                .build()),
        List.of(Link.builder("M", "A").build(), Link.builder("M", "B").build()));
  }

  @Test
  void crossTermsThatOutweighTheSlopesNeedEnoughSupplyOrACap() {
    assertThat(substitutes(3, 50, UNLIMITED))
        .startsWith("markets.A.demand.cross:")
        .contains("A, B");
    assertThat(substitutes(2, 50, UNLIMITED)).contains("no finite equilibrium");
    assertThat(substitutes(3, 150, UNLIMITED)).contains("no finite equilibrium");
    assertThat(substitutes(1.999, 50, UNLIMITED)).isEmpty();
    assertThat(substitutes(3, 250, UNLIMITED)).isEmpty();
    assertThat(substitutes(3, UNLIMITED, UNLIMITED)).isEmpty();
    assertThat(substitutes(3, 50, 1000)).isEmpty();
  }

  /** With a supplier of its own for each market, the simplex method says whether prices exist. */
  @Test
  void refusalsOfCrossTermsAgreeWithLinearProgramming() {
    Random random = new Random(1);
    int infeasible = 0;
    int refused = 0;
    for (int run = 0; run < 1000; run++) {
      int size = 2 + random.nextInt(4);
      boolean onlySubstitutes = run % 2 == 0;
      List<Firm> firms = new ArrayList<>();
      List<Market> markets = new ArrayList<>();
      List<Link> links = new ArrayList<>();
      List<LinearConstraint> demandIsMet = new ArrayList<>();
      for (int k = 0; k < size; k++) {
        double intercept = random.nextInt(100);
        double capacity = random.nextInt(100);
        double[] response = new double[size];
        response[k] = -1 - random.nextInt(3);
        Map<String, Double> cross = new HashMap<>();
        for (int other = 0; other < size; other++) {
          if (other != k && random.nextBoolean()) {
            response[other] = random.nextInt(5) - (onlySubstitutes ? 0 : 1);
            cross.put("K" + other, response[other]);
          }
        }
        Demand demand =
            new Demand.Linear(RandomValue.of(intercept), -response[k], cross, UNLIMITED);
        firms.add(Firm.builder("M" + k).capacity(capacity).build());
        markets.add(Market.builder("K" + k, demand).build());
        links.add(Link.builder("M" + k, "K" + k).build());
        demandIsMet.add(new LinearConstraint(response, Relationship.LEQ, capacity - intercept));
      }
      boolean feasible = isFeasible(demandIsMet, size);
      boolean isRefused = !faults(firms, markets, links).isEmpty();
      assertThat(feasible && isRefused).as("%s %s", markets, firms).isFalse();
      infeasible += onlySubstitutes && !feasible ? 1 : 0;
      refused += onlySubstitutes && isRefused ? 1 : 0;
    }
    assertThat(infeasible).isGreaterThan(100);
    assertThat(refused).isGreaterThan(infeasible * 9 / 10);
  }

  private static boolean isFeasible(List<LinearConstraint> constraints, int size) {
    try {
      new SimplexSolver()
          .optimize(
              new LinearObjectiveFunction(new double[size], 0),
              new LinearConstraintSet(constraints),
              new NonNegativeConstraint(true));
      return true;
    } catch (NoFeasibleSolutionException e) {
      return false;
    }
  }
}
