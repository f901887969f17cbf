package equichain.economy;

import equichain.model.Cost;
import equichain.model.Internal;
import equichain.model.Risk;
import java.util.List;

/** The own-quantity costs and the capacities of all activities, in flat arrays. */
@Internal
public final class CostCurves {
  private static final int MOST_NEWTON_STEPS = 200;

  /** The linear term as the payer weighs it, with its risk and robust charges. */
  public final double[] linear;

  /** The quadratic term as the payer weighs it. */
  public final double[] quadratic;

  public final double[] capacity;

  /** Most models have none of the terms below, which share this array until they are set. */
  private final double[] zeros;

  public double[] powerCoefficient;
  public double[] powerExponent;
  private double[] linearCharge;
  private double[] quadraticCharge;

  /** The part of the linear term that is not the activity's own cost; see {@link CountedCosts}. */
  private double[] counted;

  public CostCurves(int count) {
    linear = new double[count];
    quadratic = new double[count];
    capacity = new double[count];
    zeros = new double[count];
    powerCoefficient = zeros;
    powerExponent = zeros;
    linearCharge = zeros;
    quadraticCharge = zeros;
    counted = zeros;
  }

  /** One of the terms that may share {@link #zeros}, with a value set. */
  private double[] with(double[] term, int i, double value) {
    if (value == term[i]) {
      return term;
    }
    double[] own = term == zeros ? new double[term.length] : term;
    own[i] = value;
    return own;
  }

  void weigh(int i, Cost cost, Risk risk, double robustCharge, double limit) {
    double planned = risk.plannedValue(cost.linear()) + robustCharge;
    linearCharge = with(linearCharge, i, planned - cost.linear().mean());
    quadraticCharge = with(quadraticCharge, i, risk.quadraticCharge(cost.linear()));
    linear[i] = planned;
    quadratic[i] = cost.quadratic() + quadraticCharge[i];
    capacity[i] = limit;
    Cost.Power power = cost.power();
    if (power == null) {
      return;
    }
    if (power.exponent() == 1) {
      linear[i] += power.coefficient();
    } else if (power.exponent() == 2) {
      quadratic[i] += power.coefficient();
    } else {
      powerCoefficient = with(powerCoefficient, i, power.coefficient());
      powerExponent = with(powerExponent, i, power.exponent());
    }
  }

  CostCurves copy() {
    CostCurves copy = new CostCurves(linear.length);
    for (int i = 0; i < linear.length; i++) {
      copy.copy(i, this, i);
    }
    return copy;
  }

  public void copy(int i, CostCurves source, int its) {
    linear[i] = source.linear[its];
    quadratic[i] = source.quadratic[its];
    powerCoefficient = with(powerCoefficient, i, source.powerCoefficient[its]);
    powerExponent = with(powerExponent, i, source.powerExponent[its]);
    capacity[i] = source.capacity[its];
    linearCharge = with(linearCharge, i, source.linearCharge[its]);
    quadraticCharge = with(quadraticCharge, i, source.quadraticCharge[its]);
    counted = with(counted, i, source.counted[its]);
  }

  /** Lets deciders count more for a unit than the activity itself costs. */
  void count(int i, double amount) {
    linear[i] += amount;
    counted = with(counted, i, counted[i] + amount);
  }

  /** Applies the factors on an object to its activity. */
  void apply(int i, Factors factors, int object) {
    double factor = factors.cost(object);
    if (factor != 1) {
      double ownQuadratic = quadratic[i] - quadraticCharge[i];
      linear[i] *= factor;
      linearCharge = with(linearCharge, i, linearCharge[i] * factor);
      // The quadratic charge is a variance, which scales by the factor's square.
      quadraticCharge = with(quadraticCharge, i, quadraticCharge[i] * (factor * factor));
      quadratic[i] = factor * ownQuadratic + quadraticCharge[i];
      powerCoefficient = with(powerCoefficient, i, powerCoefficient[i] * factor);
    }
    linear[i] += factors.surcharge(object);
    capacity[i] = factors.capacityOf(object, capacity[i]);
  }

  /** All that decides an equilibrium, by activity. Risk charges are part of the terms. */
  List<double[]> numbers() {
    return List.of(linear, quadratic, powerCoefficient, powerExponent, capacity);
  }

  public boolean sameAt(int i, CostCurves other) {
    return Economy.sameAt(new int[] {i}, numbers(), other.numbers());
  }

  /** The cost as weighed. */
  public double total(int i, double x) {
    double power =
        powerCoefficient[i] == 0 ? 0 : powerCoefficient[i] * Math.pow(x, powerExponent[i]);
    return (linear[i] + quadratic[i] * x) * x + power;
  }

  /** What the payer's attitude and robustness add to the expected cost. */
  public double riskCharge(int i, double x) {
    return (linearCharge[i] + quadraticCharge[i] * x) * x;
  }

  /** The activity's own cost to be expected, with no risk charge, markup or duty. */
  public double expected(int i, double x) {
    return total(i, x) - riskCharge(i, x) - counted[i] * x;
  }

  public double marginal(int i, double x) {
    double straight = linear[i] + 2 * quadratic[i] * x;
    return powerCoefficient[i] == 0
        ? straight
        : straight + powerCoefficient[i] * powerExponent[i] * Math.pow(x, powerExponent[i] - 1);
  }

  /** The slope of the marginal cost. */
  public double curvature(int i, double x) {
    double exponent = powerExponent[i];
    return powerCoefficient[i] == 0
        ? 2 * quadratic[i]
        : 2 * quadratic[i]
            + powerCoefficient[i] * exponent * (exponent - 1) * Math.pow(x, exponent - 2);
  }

  /** The least x ≥ 0 at which marginal cost plus {@code extraSlope·x} reaches a price; may be ∞. */
  public double quantityAt(int i, double price, double extraSlope) {
    double margin = price - linear[i];
    if (margin <= 0) {
      return 0;
    }
    double slope = 2 * quadratic[i] + extraSlope;
    double x = margin / slope;
    if (powerCoefficient[i] == 0) {
      return x;
    }
    // Each term alone bounds x from above, and in log x the sum is convex: Newton cannot overshoot.
    double weight = powerCoefficient[i] * powerExponent[i];
    double degree = powerExponent[i] - 1;
    x = Math.min(x, Math.pow(margin / weight, 1 / degree));
    for (int step = 0; step < MOST_NEWTON_STEPS && x > 0 && Double.isFinite(x); step++) {
      double power = weight * Math.pow(x, degree);
      double shrink = (slope * x + power - margin) / (slope * x + degree * power);
      if (!(shrink > 1e-16)) {
        break;
      }
      x *= Math.exp(-shrink);
    }
    return x;
  }
}
