package equichain.study;

import equichain.economy.scenario.Choice;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.simulation.ReserveTalks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The reserves at which holders settle from random starts.
 *
 * @param equilibria in the order in which they were first reached
 */
public record ReserveStarts(int starts, int unsettled, List<Reached> equilibria) {
  /** The units of each reserve, and from how many starts holders came to them. */
  public record Reached(List<Double> units, int starts) {}

  /** Holders start from random reserves, and with random fears. */
  public static ReserveStarts explore(Model model, int count) {
    long seed = model.simulation().seed();
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    ReserveGame game = new ReserveGame(model);
    List<double[]> found = new ArrayList<>();
    int[] starts = new int[Math.max(0, count)];
    for (int start = 1; start <= count; start++) {
      Choice choice =
          new ReserveTalks(game, new RandomStreams(seed, start)).negotiateFromRandom(random);
      if (choice.settled()) {
        int known =
            IntStream.range(0, found.size())
                .filter(one -> Preparer.areAlike(game, found.get(one), choice.units()))
                .findFirst()
                .orElse(found.size());
        if (known == found.size()) {
          found.add(choice.units());
        }
        starts[known]++;
      }
    }
    return new ReserveStarts(
        count,
        count - Arrays.stream(starts).sum(),
        IntStream.range(0, found.size())
            .mapToObj(one -> new Reached(Preparer.boxed(found.get(one)), starts[one]))
            .toList());
  }
}
