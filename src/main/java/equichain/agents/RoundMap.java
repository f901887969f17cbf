package equichain.agents;

import equichain.economy.Economy;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * One round as a map on a vector: all that the agents and their rule remember, in units of the
 * scales. It writes over its agents, so they must be in no run.
 *
 * <p>What a user's rule remembers cannot be read or written, but it follows from the rounds that
 * the rule has seen. So the vector then holds the latest rounds, and the rule is shown each anew.
 */
@Internal
public final class RoundMap {
  /** The most earlier rounds that a user's rule may depend on. */
  public static final int LONGEST_MEMORY = 256;

  private final Population agents;
  private final Problem problem;
  private final List<Remembered> memory;
  private final SimState stage = new SimState(0);

  /** Of one round's numbers. */
  private final int width;

  private final double[] lower;
  private final double[] upper;

  /** By coordinate of one round. */
  private final Remembered.Kind[] kind;

  private final int[] place;
  private int earlierRounds;

  public RoundMap(Population agents, Problem problem) {
    this.agents = agents;
    this.problem = problem;
    memory = agents.memory();
    width = sizeOf(agents);
    lower = new double[width];
    upper = new double[width];
    kind = new Remembered.Kind[width];
    place = new int[width];
    int at = 0;
    for (Remembered numbers : memory) {
      for (int i = 0; i < numbers.count(); i++, at++) {
        kind[at] = numbers.kind;
        place[at] = numbers.place.applyAsInt(i);
        bound(at, numbers.scale.applyAsDouble(place[at]));
      }
    }
  }

  /** How many numbers some agents remember in the open. */
  public static int sizeOf(Population agents) {
    return agents.memory().stream().mapToInt(Remembered::count).sum();
  }

  private void bound(int i, double scale) {
    Economy economy = problem.economy;
    lower[i] = Double.NEGATIVE_INFINITY;
    upper[i] = Double.POSITIVE_INFINITY;
    if (kind[i] == Remembered.Kind.FLOW) {
      lower[i] = 0;
      upper[i] = economy.costs.capacity[place[i]] / scale;
    } else if (kind[i] == Remembered.Kind.MARKUP_CUT) {
      lower[i] = 0;
      upper[i] = 1;
    } else if (kind[i] == Remembered.Kind.PRICE) {
      Structure.Kind holds = economy.structure.kind[place[i]];
      if (holds == Structure.Kind.MARKET) {
        lower[i] = economy.demand.minPrice[place[i]] / scale;
        upper[i] = economy.demand.maxPrice[place[i]] / scale;
      } else if (holds != Structure.Kind.GOOD) {
        lower[i] = 0;
      }
    }
  }

  /** The rounds that one application plays. */
  public int rounds() {
    return earlierRounds + 1;
  }

  public int size() {
    return width * rounds();
  }

  public double lower(int i) {
    return lower[i % width];
  }

  public double upper(int i) {
    return upper[i % width];
  }

  public boolean isFlow(int i) {
    return kind[i % width] == Remembered.Kind.FLOW;
  }

  public boolean isPrice(int i) {
    return kind[i % width] == Remembered.Kind.PRICE
        || kind[i % width] == Remembered.Kind.CHANNEL_PRICE;
  }

  /** A flow or price of the latest round in words; null for any other coordinate. */
  public @Nullable String describe(int i) {
    if (i < width && isFlow(i)) {
      return problem.describeActivity(place[i]);
    }
    return i < width && kind[i] == Remembered.Kind.PRICE ? problem.describeBalance(place[i]) : null;
  }

  /** Its agents' state, as the last application left it. */
  public State state() {
    return agents.state();
  }

  /** Where its own agents are. */
  public double[] vector() {
    return vectorOf(agents);
  }

  /** Where other agents of the same model are, as if they had been there for some time. */
  public double[] vectorOf(Population others) {
    double[] vector = new double[width];
    read(others.memory(), vector);
    return repeated(vector);
  }

  /** The vector in which every round is as the latest of another. */
  public double[] repeated(double[] latest) {
    double[] vector = new double[size()];
    Arrays.setAll(vector, i -> latest[i % width]);
    return vector;
  }

  private static void read(List<Remembered> from, double[] vector) {
    int at = 0;
    for (Remembered numbers : from) {
      for (int i = 0; i < numbers.count(); i++) {
        vector[at++] = numbers.scaled(i);
      }
    }
  }

  /** The vector one round later. */
  public double[] apply(double[] vector) {
    for (int age = earlierRounds; age >= 0; age--) {
      int at = age * width;
      for (Remembered numbers : memory) {
        for (int i = 0; i < numbers.count(); i++) {
          numbers.setScaled(i, vector[at++]);
        }
      }
      agents.communities().forEach(community -> community.step(stage));
    }
    double[] next = new double[size()];
    read(memory, next);
    System.arraycopy(vector, 0, next, width, next.length - width);
    return next;
  }

  /**
   * Lengthens the vector until a round no longer depends on what came before it. Returns false if
   * no length will do, as for a rule that adapts or draws by chance.
   */
  public boolean coverHiddenMemory() {
    double[] centre = Arrays.copyOf(vector(), width);
    SplittableRandom random = new SplittableRandom(0);
    for (; earlierRounds <= LONGEST_MEMORY; earlierRounds = Math.max(1, 2 * earlierRounds)) {
      double[] shown = near(centre, random);
      double[] once = applyAfter(near(centre, random), shown);
      double[] again = applyAfter(near(centre, random), shown);
      double gap = 0;
      for (int i = 0; i < width; i++) {
        gap = Math.max(gap, Math.abs(once[i] - again[i]) / Math.max(1, Math.abs(once[i])));
      }
      if (gap <= Tolerance.DUST * Tolerance.SLIGHT) {
        return true;
      }
    }
    earlierRounds = 0;
    return false;
  }

  private double[] applyAfter(double[] before, double[] vector) {
    apply(before);
    return apply(vector);
  }

  private double[] near(double[] centre, SplittableRandom random) {
    double[] vector = new double[size()];
    for (int i = 0; i < vector.length; i++) {
      double moved = centre[i % width] + Tolerance.SLIGHT * random.nextDouble(-1, 1);
      vector[i] = Math.max(lower(i), Math.min(upper(i), moved));
    }
    return vector;
  }
}
