package equichain.agents;

import equichain.economy.Closures;
import equichain.economy.Economy;
import equichain.economy.Gluts;
import equichain.economy.Terms;
import java.util.BitSet;

/**
 * The conditions in force, and the two things that agents pass on at once when they change.
 *
 * @param closures sellers with nothing to offer say so, and their buyers stop bidding up the price
 * @param gluts the balances where sellers may pay to be rid of goods
 */
record News(Terms terms, Closures closures, BitSet gluts) {

  static News of(Terms terms) {
    return new News(terms, new Closures(terms.economy), Gluts.in(terms.economy));
  }

  Economy economy() {
    return terms.economy;
  }
}
