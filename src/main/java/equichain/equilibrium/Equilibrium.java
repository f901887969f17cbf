package equichain.equilibrium;

import equichain.economy.Part;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the solver found for any economy, be it one period's or a plan's. */
@Internal
public final class Equilibrium {
  private static final int MOST_RESCALINGS = 8;

  final Translation translation;
  final List<SolvedPart> parts;
  private final State state;
  private final double residual;
  private final @Nullable String worstCondition;

  Equilibrium(
      Translation translation,
      List<SolvedPart> parts,
      State state,
      double residual,
      @Nullable String worstCondition) {
    this.translation = translation;
    this.parts = parts;
    this.state = state;
    this.residual = residual;
    this.worstCondition = worstCondition;
  }

  /**
   * Starts a plan from the steady state that it ends in, and terms from a state of its own if
   * given.
   */
  public static Equilibrium of(
      Problem problem, Scales scales, SolverSettings settings, @Nullable State near) {

    Equilibrium found = new Attempts(problem, scales, settings).solve(problem.startOr(near));
    // The scales are only estimates, and a residual in far too large ones proves nothing.
    for (int again = 0;
        again < MOST_RESCALINGS && found.isSolved() && problem.asTerms() != null;
        again++) {
      Scales fitting = found.scales().fittedTo(problem.economy, found.state);
      if (fitting.equals(found.scales())) {
        break;
      }
      found = new Attempts(problem, fitting, settings).solve(null);
    }
    return found;
  }

  public boolean isSolved() {
    return worstCondition == null;
  }

  public double residual() {
    return residual;
  }

  /** Null if solved. */
  public @Nullable String worstCondition() {
    return worstCondition;
  }

  /** The state itself, which callers must leave alone. */
  public State state() {
    return state;
  }

  public Scales scales() {
    return translation.scales;
  }

  /** The markets with open prices, counting flows within so many scales of a bound as at it. */
  public BitSet openMarkets(double margin) {
    BitSet open = new BitSet();
    rooms(margin, false).forEach(room -> open.set(room.market().market));
    return open;
  }

  List<OpenPrices.Room> rooms(double margin, boolean exact) {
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

  /** Whether some parts' flows are proved unique, if only slopes above the least one count. */
  public boolean hasUniqueFlows(List<Part> among, double leastSlope) {
    return isSolved()
        && new Uniqueness(translation, leastSlope)
            .provedFor(among.stream().map(part -> parts.get(part.number)).toList());
  }
}
