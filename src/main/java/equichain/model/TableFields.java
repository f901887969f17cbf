package equichain.model;

import java.util.List;

/** Columns that tables may have beside their records' fields. Reading turns them into others. */
@Internal
public final class TableFields {
  public static final String PERIOD = "period";
  public static final String SITE_CAPACITY = "siteCapacity";
  public static final String SITE_USE = "siteUse";

  public static final String WORKING_DAYS = "workingDays";
  public static final String SCRAP = "scrap";

  private TableFields() {}

  public static List<Field> of(String list) {
    return switch (list) {
      case "markets" -> List.of(Field.name(PERIOD, "The number or date of the row's period."));
      case "firms" ->
          List.of(
              Field.number(SITE_CAPACITY, "What the site's products share.")
                  .in(Dimension.UNITS_A_PERIOD),
              Field.number(SITE_USE, "How much of that a unit takes.").in(Dimension.UNITS_A_UNIT),
              Field.number(WORKING_DAYS, "The days of a week on which a capacity a day counts."));
      case "recipes" ->
          List.of(Field.number(SCRAP, "The share that is added to the units.").in(Dimension.SHARE));
      default -> List.of();
    };
  }
}
