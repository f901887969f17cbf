package equichain.design;

/** How much each of the N sellers in a market with price {@code a − b·Q} sells at unit cost c. */
public enum Quantities {
  /** The Cournot-Nash equilibrium, which agents reach. Sellers that are too costly drop out. */
  NASH,
  /**
   * {@code (a − c) / (b·(N + 1))}, equation 9 of Rezapour, Farahani and Pourakbar. It is an
   * equilibrium only where all costs are equal.
   */
  PUBLISHED,
  /**
   * As {@link #NASH}, but the owner may sell less where capacity or stock is dear or short, and its
   * rivals reply to what it sells.
   */
  FLEXIBLE
}
