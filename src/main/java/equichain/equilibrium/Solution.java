package equichain.equilibrium;

import equichain.accounts.OutcomeView;
import equichain.economy.Part;
import equichain.economy.Scales;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;
import equichain.model.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the {@link Solver} found. */
public final class Solution {
  private static final double NEAR_A_BOUND = 1e-8;

  /** Whether the conditions hold. */
  public enum Status {
    SOLVED,
    NOT_CONVERGED
  }

  /**
   * A market whose price the equilibrium leaves open. The outcome shows one price of the range: the
   * lowest, unless another market's demand depends on it.
   *
   * @param highest may be infinite
   */
  public record OpenPrice(String market, double lowest, double highest) {}

  private final Terms terms;
  private final Translation translation;
  private final List<SolvedPart> parts;
  private final State state;
  private final double residual;
  private final @Nullable String worstCondition;

  Solution(
      Terms terms,
      Translation translation,
      List<SolvedPart> parts,
      State state,
      double residual,
      @Nullable String worstCondition) {
    this.terms = terms;
    this.translation = translation;
    this.parts = parts;
    this.state = state;
    this.residual = residual;
    this.worstCondition = worstCondition;
  }

  /** Solved only if the residual, recomputed from the conditions, is within the tolerance. */
  public Status status() {
    return worstCondition == null ? Status.SOLVED : Status.NOT_CONVERGED;
  }

  /** Whether the status is solved. */
  public boolean isSolved() {
    return status() == Status.SOLVED;
  }

  /** The largest violation of a condition, in units of the model's flow and price scales. */
  public double residual() {
    return residual;
  }

  /** The method's iterations; of unconnected parts, the most that one took. */
  public int iterations() {
    return parts.stream().mapToInt(SolvedPart::iterations).max().orElse(0);
  }

  /**
   * The condition that is furthest from holding, by its firm, link, market or resource; null if
   * solved.
   */
  public @Nullable String worstCondition() {
    return worstCondition;
  }

  /** The flows, prices and profits; of the best point found, if not solved. */
  public Outcome outcome() {
    return OutcomeView.of(terms, state, scales());
  }

  /** The markets whose prices could be otherwise with the same flows. */
  public List<OpenPrice> openPrices() {
    List<OpenPrice> open = new ArrayList<>();
    for (OpenPrices.Room room : rooms(NEAR_A_BOUND, true)) {
      int market = room.market().market;
      double unit = translation.units.price(market);
      open.add(
          new OpenPrice(
              terms.network.market(market).id(),
              Math.max(0, state.price[market] - unit * room.down()),
              Math.min(terms.demand.maxPrice[market], state.price[market] + unit * room.up())));
    }
    return open;
  }

  /** The markets with open prices, counting flows within so many scales of a bound as at it. */
  @Internal
  public BitSet openMarkets(double margin) {
    BitSet open = new BitSet();
    rooms(margin, false).forEach(room -> open.set(room.market().market));
    return open;
  }

  @Internal
  public BitSet openMarkets() {
    return openMarkets(NEAR_A_BOUND);
  }

  private List<OpenPrices.Room> rooms(double margin, boolean exact) {
    List<OpenPrices.Room> rooms = new ArrayList<>();
    for (SolvedPart part : isSolved() ? parts : List.<SolvedPart>of()) {
      for (OpenPrices.Room room : OpenPrices.rooms(part.program(), part.point(), margin, exact)) {
        double usual = part.program().usualPotential[room.market().node];
        if (room.up() + room.down() > PriceProgram.NARROWEST_RANGE * usual) {
          rooms.add(room);
        }
      }
    }
    rooms.sort(Comparator.comparingInt(room -> room.market().market));
    return rooms;
  }

  /** Whether no other equilibrium has other flows. False means unproved, not disproved. */
  public boolean hasUniqueFlows() {
    return isSolved() && new Uniqueness(terms, translation, 1e-9).provedFor(parts);
  }

  /** The same for one part, where a slope in units of the scales counts only above a least one. */
  @Internal
  public boolean hasUniqueFlows(Part part, double leastSlope) {
    return isSolved()
        && new Uniqueness(terms, translation, leastSlope)
            .provedFor(List.of(parts.get(part.number)));
  }

  /** The state itself, which callers must leave alone. */
  @Internal
  public State state() {
    return state;
  }

  @Internal
  public Terms terms() {
    return terms;
  }

  @Internal
  public Scales scales() {
    return translation.scales;
  }
}
