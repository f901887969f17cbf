package equichain.model;

/** The sizes past which input is refused. All lie well above real use. */
@Internal
public final class Limits {
  /** Bytes in a model file or a table. */
  public static final int FILE_BYTES = 1_000_000_000;

  /** Bytes that a workbook unpacks to. */
  public static final int UNPACKED_BYTES = 250_000_000;

  /** Rows times columns of a workbook's sheet. */
  public static final int SHEET_CELLS = 30_000_000;

  /** Depth of brackets in JSON. */
  public static final int NESTING = 32;

  /** Columns in a table. */
  public static final int COLUMNS = 20_000;

  /** Firms, markets and resources together. */
  public static final int AGENTS = 1_000_000;

  /** Links in a model. */
  public static final int LINKS = 5_000_000;

  /** Lines of all recipes together. */
  public static final int RECIPE_LINES = 5_000_000;

  /** Characters in an id, mode, owner, product or tag. */
  public static final int NAME_LENGTH = 1_000;

  /** Periods in a run. */
  public static final int PERIODS = 1_000_000;

  /** Periods in a lead time or a delay. */
  public static final int LEAD_TIME = 1_000;

  /** Periods in a time to recover, or in a closure that is asked about. */
  public static final int CLOSURE = 10_000;

  /** Values in a list by period. */
  public static final int CYCLE = 1_000;

  /** Periods in a plan. */
  public static final int HORIZON = 5_000;

  /** The mean of a Poisson distribution. */
  public static final int POISSON_MEAN = 1_000_000;

  /** Rounds in the opening or in one period. */
  public static final int ROUNDS = 1_000_000_000;

  /** In rounds: how late a firm may see prices and rivals. */
  public static final int DELAY = 1_000;

  /** Events that one random disruption is expected to bring in a run. */
  public static final int EVENTS = 10_000_000;

  /** Points in a sweep: the runs of its grid, its tornado or its samples. */
  public static final int SWEEP_POINTS = 100_000;

  /** The size of a number other than a capacity or price cap, so that products stay finite. */
  public static final double MAGNITUDE = 1e100;

  /** Faults, or warnings, that are listed one by one. */
  public static final int LISTED_PROBLEMS = 100;

  /** Faults that are counted, alike or not. */
  public static final int COUNTED_PROBLEMS = 5_000;

  /** What follows the last fault that is listed. */
  public static final String MORE_FAULTS = "there are more faults; mend these first";

  private Limits() {}
}
