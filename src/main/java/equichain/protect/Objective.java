package equichain.protect;

/** What the best set of remedies makes greatest. */
public enum Objective {
  /** The mean net benefit. */
  MEAN,
  /** The mean of the worst runs' surplus, or an owner's profit, after the remedies' cost. */
  CVAR
}
