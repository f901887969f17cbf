package equichain.economy;

import equichain.model.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An economy whose equilibrium is sought, and the model that it stands for. Immutable. Callers
 * never ask which kind of problem they have: each kind answers what they need to know.
 */
@Internal
public abstract class Problem {
  public final Network network;
  public final Economy economy;

  protected Problem(Network network, Economy economy) {
    this.network = network;
    this.economy = economy;
  }

  /**
   * The conditions under which it holds a copy of the model: one for each period that it covers.
   */
  public abstract List<Terms> copies();

  /** One of the model's activities in a copy. */
  public abstract int activityIn(int copy, int own);

  /** One of the model's balances in a copy; NONE beyond the last. */
  public abstract int balanceIn(int copy, int own);

  /** The copy that gets the goods which leave another one with a lead time. */
  public abstract int arrival(int copy, int leadTime);

  /** Whether a balance is one of the model's in some copy, and does not only join others up. */
  public abstract boolean isOwn(int balance);

  /** Its terms, if its states have the model's own shape; otherwise null. */
  public abstract @Nullable Terms asTerms();

  /** A new state from which every search for its equilibrium starts; null if any start will do. */
  public abstract @Nullable State ownStart();

  /** The part of an activity's unit cost that nobody pays, and that only steers decisions. */
  public abstract double charge(int activity);

  /** Whether tiny charges decide between choices that are otherwise equally good. */
  public abstract boolean hasNearTies();

  /** Whether plans will repeat its equilibrium in every period, and with it any error. */
  public abstract boolean underliesPlans();

  /** The firm, market or resource that keeps a balance, as an object of the network. */
  public abstract int keeperOf(int balance);

  /** The firm or market that decides on an activity, as an object of the network. */
  public final int deciderOf(int activity) {
    Structure structure = economy.structure;
    return keeperOf(
        activity < structure.linkCount ? structure.from[activity] : structure.to[activity]);
  }

  /** Its own start, or else a state that is thought to be near. */
  public final @Nullable State startOr(@Nullable State near) {
    State own = ownStart();
    return own == null ? near : own;
  }

  /** An activity in words, such as "the flow on link A->B". */
  public abstract String describeActivity(int activity);

  public abstract String describeBalance(int balance);
}
