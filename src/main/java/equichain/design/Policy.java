package equichain.design;

/** A way to guard a network against disruptions. */
public enum Policy {
  /** Finished goods at a path's last firm, sold while the path is cut. */
  STOCK,
  /** A firm carries more in some scenario than in the normal one. */
  BACKUP,
  /** A market is served by more than one path, at once or in different scenarios. */
  MULTI_SOURCING
}
