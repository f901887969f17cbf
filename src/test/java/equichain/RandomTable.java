package equichain;

import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A seeded input-output table of industries that supply each other, with its equilibrium by the
 * Leontief inverse. Its arrays go by industry, in plain units. The model counts each product in a
 * unit of its own.
 */
public final class RandomTable {
  /** What limits the industries. */
  public enum Capacities {
    NONE,
    SPARE,
    /** The first industry cannot meet all demand, and the others have some to spare. */
    ONE_SHORT
  }

  public final int size;

  /** How many of the model's units make a plain one. */
  public final double[] count;

  public final double[] demand;
  public final double[] maxPrice;
  public final double[] price;
  public final double[] output;

  /** With no limits. */
  public final double[] fullOutput;

  private final SplittableRandom random;

  /** What a unit of a column's product takes of a row's. */
  private final double[][] takes;

  private final double[] cost;
  private final double[] capacity;

  public RandomTable(long seed, int size, Capacities capacities) {
    this.size = size;
    random = new SplittableRandom(seed);
    takes = recipes();
    count = powersOfTen(-3, 3);
    cost = powersOfTen(-1, 1);
    demand = powersOfTen(0, 3);
    for (int i = 0; i < size - 1; i++) {
      demand[i] *= random.nextInt(4) == 0 ? 0 : 1;
    }
    RealMatrix inverse =
        MatrixUtils.inverse(
            MatrixUtils.createRealIdentityMatrix(size)
                .subtract(MatrixUtils.createRealMatrix(takes)));
    price = inverse.preMultiply(cost);
    maxPrice = Arrays.stream(price).map(usual -> usual * random.nextDouble(1.1, 5)).toArray();
    fullOutput = inverse.operate(demand);
    capacity =
        Arrays.stream(fullOutput)
            .map(
                full ->
                    capacities == Capacities.NONE
                        ? Double.POSITIVE_INFINITY
                        : full * random.nextDouble(1.01, 2))
            .toArray();
    double[] sold = demand.clone();
    if (capacities == Capacities.ONE_SHORT) {
      capacity[0] = fullOutput[0] * random.nextDouble(0.3, 0.95);
      ration(inverse.getRow(0), sold);
    }
    output = inverse.operate(sold);
  }

  /**
   * Every column has the same sum, which is then the spectral radius. One table in five is
   * triangular instead, and so has dense recipes but no cycle.
   */
  private double[][] recipes() {
    double radius = random.nextBoolean() ? 0.95 : random.nextDouble(0.05, 0.95);
    boolean triangular = random.nextInt(5) == 0;
    double orders = random.nextDouble(1, 8);
    double[][] table = new double[size][size];
    for (int j = 0; j < size; j++) {
      double[] column = Arrays.copyOf(powersOfTen(-orders, 0), triangular ? j : size);
      double sum = Arrays.stream(column).sum();
      for (int i = 0; i < column.length; i++) {
        table[i][j] = radius * column[i] / sum;
      }
    }
    return table;
  }

  private double[] powersOfTen(double least, double most) {
    return random.doubles(size, least, most).map(power -> Math.pow(10, power)).toArray();
  }

  /**
   * Serves first the markets that gain most from a unit of the short product; the last sets its
   * rent.
   */
  private void ration(double[] content, double[] sold) {
    List<Integer> bestFirst =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> (price[j] - maxPrice[j]) / content[j]))
            .toList();
    double left = capacity[0];
    double rent = 0;
    for (int j : bestFirst) {
      sold[j] = Math.min(demand[j], Math.max(0, left) / content[j]);
      left -= demand[j] * content[j];
      rent = sold[j] > 0 ? (maxPrice[j] - price[j]) / content[j] : rent;
    }
    for (int j = 0; j < size; j++) {
      price[j] += rent * content[j];
    }
  }

  /** Industry i is the firm "Ii", and its buyers, if it has any, are the market "Fi". */
  public Model model() {
    List<Firm> firms = new ArrayList<>();
    List<Market> markets = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      Map<String, Double> inputs = new HashMap<>();
      for (int i = 0; i < size; i++) {
        if (takes[i][j] > 0) {
          inputs.put("p" + i, takes[i][j] * count[i] / count[j]);
          links.add(Link.builder("I" + i, "I" + j).build());
        }
      }
      firms.add(
          Firm.builder("I" + j)
              .product("p" + j)
              .inputs(inputs)
              .cost(Cost.of(cost[j] / count[j], 0))
              .capacity(capacity[j] * count[j])
              .build());
      if (demand[j] > 0) {
        Demand fixed = Demand.fixed(demand[j] * count[j], maxPrice[j] / count[j]);
        markets.add(Market.builder("F" + j, fixed).build());
        links.add(Link.builder("I" + j, "F" + j).build());
      }
    }
    return Model.builder().firms(firms).markets(markets).links(links).build();
  }
}
