package equichain.economy;

import equichain.model.Internal;

/** An economy whose equilibrium is sought, and the model that it stands for. Immutable. */
@Internal
public abstract class Problem {
  public final Network network;
  public final Economy economy;

  protected Problem(Network network, Economy economy) {
    this.network = network;
    this.economy = economy;
  }

  /** The firm, market or resource that keeps a balance, as an object of the network. */
  public abstract int keeperOf(int balance);

  /** The firm or market that decides on an activity, as an object of the network. */
  public final int deciderOf(int activity) {
    Structure structure = economy.structure;
    return keeperOf(
        activity < structure.linkCount ? structure.from[activity] : structure.to[activity]);
  }

  /** An activity in words, such as "the flow on link A->B". */
  public abstract String describeActivity(int activity);

  public abstract String describeBalance(int balance);
}
