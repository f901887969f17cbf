package equichain.study;

import equichain.accounts.ReserveAccounts;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.simulation.Episode;
import equichain.simulation.ReserveTalks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The reserves at which holders settle from random starts.
 *
 * @param equilibria in the order in which they were first reached
 */
public record ReserveStarts(int starts, int unsettled, List<Reached> equilibria, Basins basins) {
  /** Of reserves, and of the first holder's scenarios. */
  private static final int MOST_COORDINATES = 6;

  @Internal
  public ReserveStarts {}

  @Internal
  @Override
  public Basins basins() {
    return basins;
  }

  /** The units of each reserve, and from how many starts holders came to them. */
  public record Reached(List<Double> units, int starts) {
    @Internal
    public Reached {}
  }

  /** Holders start from random reserves, and with random guesses of their profits. */
  public static ReserveStarts explore(Model model, int count) {
    long seed = model.simulation().seed();
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    ReserveGame game = new ReserveGame(model);
    List<double[]> found = new ArrayList<>();
    List<List<Double>> ends = new ArrayList<>();
    List<Basins.Origin> origins = new ArrayList<>();
    int[] starts = new int[Math.max(0, count)];
    for (int start = 1; start <= count; start++) {
      double[] units = new double[game.reserves.size()];
      Arrays.setAll(units, r -> random.nextDouble() * game.size(r));
      double[][] guesses = guesses(game, random);
      Choice choice =
          new ReserveTalks(game, new RandomStreams(seed, start)).negotiate(units, guesses);
      List<Double> from = pointOf(game, units, guesses[0]);
      if (!choice.settled()) {
        origins.add(new Basins.Origin(from, null, Episode.Status.UNSETTLED, choice.steps()));
        continue;
      }
      int known =
          IntStream.range(0, found.size())
              .filter(one -> Preparer.areAlike(game, found.get(one), choice.units()))
              .findFirst()
              .orElse(found.size());
      if (known == found.size()) {
        found.add(choice.units());
        ends.add(pointOf(game, choice.units(), new ReserveAccounts(game).profits(choice)[0]));
      }
      starts[known]++;
      origins.add(new Basins.Origin(from, known + 1, Episode.Status.SETTLED, choice.steps()));
    }
    return new ReserveStarts(
        count,
        count - Arrays.stream(starts).sum(),
        IntStream.range(0, found.size())
            .mapToObj(one -> new Reached(Preparer.boxed(found.get(one)), starts[one]))
            .toList(),
        new Basins(coordinates(game), origins, ends));
  }

  /** By holder and then by scenario: up to all that its reserves could earn. */
  private static double[][] guesses(ReserveGame game, UniformRandomProvider random) {
    double[][] guesses = new double[game.holders().size()][game.hazards.size() + 1];
    for (int r = 0; r < game.holderOf.length; r++) {
      double stake = game.size(r) * game.rentScale(r);
      double[] own = guesses[game.holderOf[r]];
      Arrays.setAll(own, s -> own[s] + stake * random.nextDouble());
    }
    return guesses;
  }

  private static IntStream drawnScenarios(ReserveGame game) {
    return IntStream.rangeClosed(1, Math.min(MOST_COORDINATES, game.hazards.size()));
  }

  private static List<String> coordinates(ReserveGame game) {
    String holder = game.holders().get(0).owner().id();
    return Stream.concat(
            game.reserves.stream().limit(MOST_COORDINATES).map(reserve -> reserve.id() + " units"),
            drawnScenarios(game)
                .mapToObj(s -> holder + "'s profit in " + game.nameOf(s) + ", less its mean"))
        .toList();
  }

  private static List<Double> pointOf(ReserveGame game, double[] units, double[] profits) {
    double mean = MathArrays.linearCombination(profits, game.holders().get(0).probabilities());
    return DoubleStream.concat(
            Arrays.stream(units).limit(MOST_COORDINATES),
            drawnScenarios(game).mapToDouble(s -> profits[s] - mean))
        .boxed()
        .toList();
  }
}
