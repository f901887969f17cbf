package equichain.equilibrium;

import equichain.economy.Economy;
import equichain.economy.Structure;
import equichain.equilibrium.Program.Point;
import equichain.model.Tolerance;
import equichain.numerics.Span;
import equichain.numerics.SparseVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A proof that a part's flows are the only ones. Under monotone conditions two equilibria differ
 * only on arcs whose cost does not rise and whose condition does not hold them at a bound, and
 * leave every node in balance. So flows are unique if those arcs' columns are independent, which in
 * a plain network means that they form no cycle.
 */
final class Uniqueness {
  private final double leastSlope;

  /** The parts that are not monotone, or whose cross-price terms cancel their markets' slopes. */
  private final BitSet unprovable = new BitSet();

  /** By part: the arcs whose rival terms cancel their own rising costs. */
  private final Map<Integer, BitSet> singular = new HashMap<>();

  /** A slope in units of the scales counts only above {@code leastSlope}. */
  Uniqueness(Translation translation, double leastSlope) {
    this.leastSlope = leastSlope;
    Economy economy = translation.economy;
    Structure structure = economy.structure;
    for (int market = 0; market < structure.marketCount; market++) {
      if (Monotonicity.hasNonlinearMarkups(economy, market)) {
        unprovable.set(structure.partOf[market]);
      }
    }
    for (Interaction.Block block : Interaction.ofCrossPrices(economy, translation.units).blocks()) {
      if (!(block.leastEigenvalue() > leastSlope)) {
        unprovable.set(structure.partOf[block.members().get(0)]);
      }
    }
    for (Interaction.Block block : Interaction.ofRivals(economy, translation.units).blocks()) {
      int part = structure.partOf[structure.output(block.members().get(0))];
      if (!(block.leastEigenvalue() >= 0)) {
        unprovable.set(part);
      } else if (block.leastEigenvalue() <= leastSlope) {
        block.members().stream()
            .map(work -> translation.arcOf[structure.activity(work)])
            .filter(arc -> arc != Program.NONE)
            .forEach(singular.computeIfAbsent(part, key -> new BitSet())::set);
      }
    }
  }

  boolean provedFor(List<SolvedPart> parts) {
    return parts.stream()
        .allMatch(
            solved ->
                !unprovable.get(solved.part().number)
                    && solved.program().duties.isEmpty()
                    && proved(
                        solved.program(),
                        solved.point(),
                        singular.getOrDefault(solved.part().number, new BitSet())));
  }

  private boolean proved(Program program, Point point, BitSet singularArcs) {
    int[] kept = IntStream.range(0, program.nodeCount).toArray();
    for (MarketNode market : program.markets) {
      double response =
          market.response(point)
              * program.perImbalance[market.node]
              * program.usualPotential[market.node];
      if (response > 0 && response <= leastSlope) {
        return false;
      }
      // A market whose price hardly moves takes any quantity.
      kept[market.node] = response * leastSlope >= 1 ? Program.NONE : market.node;
    }
    double[] slope = new double[program.arcCount()];
    program.slopes(point, slope);
    double[] condition = new double[program.arcCount()];
    program.evaluate(point, condition, new double[program.nodeCount + 1]);
    List<SparseVector> loose = new ArrayList<>();
    for (int arc = 0; arc < slope.length && loose.size() <= program.nodeCount; arc++) {
      double perPrice = program.perPrice[arc];
      if (singularArcs.get(arc)
          || (slope[arc] * perPrice / program.perFlow[arc] <= leastSlope
              && Math.abs(condition[arc]) * perPrice
                  <= Math.max(Tolerance.SAME_STATE, leastSlope))) {
        loose.add(program.column(arc).renumbered(kept));
      }
    }
    return new Span(program.nodeCount, loose).rank() == loose.size();
  }
}
