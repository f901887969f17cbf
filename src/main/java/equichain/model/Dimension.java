package equichain.model;

/** What a field's number counts. The units themselves are the user's. */
@Internal
public enum Dimension {
  NONE(""),
  UNITS("units"),
  UNITS_A_PERIOD("units a period"),
  UNITS_A_UNIT("units a unit"),
  MONEY("money"),
  MONEY_A_UNIT("money a unit"),
  MONEY_A_PERIOD("money a period"),
  MONEY_A_UNIT_AND_PERIOD("money a unit and period"),
  EVENTS_A_PERIOD("events a period"),
  PERIODS("periods"),
  SHARE("share"),
  SHARE_A_PERIOD("share a period"),
  /** It multiplies, so 1 changes nothing. */
  FACTOR("factor");

  private final String words;

  Dimension(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  public boolean isMoney() {
    return words.startsWith("money");
  }

  /** Whether it is of goods, money or time, and so cannot be a percentage. */
  public boolean isAmount() {
    return isMoney() || this == UNITS || this == UNITS_A_PERIOD || this == PERIODS;
  }

  /** Whether it is divided by goods. */
  public boolean isPerUnit() {
    return words.contains(" a unit");
  }

  /** Whether it is divided by time. */
  public boolean isRate() {
    return words.endsWith(" period");
  }
}
