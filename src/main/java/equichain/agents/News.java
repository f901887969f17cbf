package equichain.agents;

import equichain.economy.Closures;
import equichain.economy.Economy;
import equichain.economy.Gluts;
import equichain.economy.Network;
import equichain.economy.Problem;
import java.util.BitSet;

/**
 * The conditions in force, and the two things that agents pass on at once when they change.
 *
 * @param closures sellers with nothing to offer say so, and their buyers stop bidding up the price
 * @param gluts the balances where sellers may pay to be rid of goods
 */
record News(Problem problem, Closures closures, BitSet gluts) {

  static News of(Problem problem) {
    return new News(problem, new Closures(problem.economy), Gluts.in(problem.economy));
  }

  Economy economy() {
    return problem.economy;
  }

  Network network() {
    return problem.network;
  }
}
