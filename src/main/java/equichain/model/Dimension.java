package equichain.model;

/** What a field's number counts. The units themselves are the user's. */
@Internal
public enum Dimension {
  NONE(""),
  UNITS("units"),
  UNITS_A_PERIOD("units a period"),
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

  /** Whether it is divided by time. */
  public boolean isRate() {
    return words.endsWith(" period");
  }
}
