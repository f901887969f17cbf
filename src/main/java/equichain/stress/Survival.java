package equichain.stress;

import org.jspecify.annotations.Nullable;

/**
 * How long a firm or resource can be out, with nothing else disrupted, before service falls below a
 * share of what it is with no outage.
 *
 * @param firm the id of the firm or resource
 * @param periods the time to survive; null unless service falls
 * @param service in the period in which it fell, or else the lowest seen; null if none was seen
 */
public record Survival(
    String firm, @Nullable Integer periods, Ending ending, @Nullable Double service) {

  /** How the outage ended. */
  public enum Ending {
    /** Service fell below the threshold. */
    FALLS,
    /** It held to the end of the run, on stock or with agents still adjusting. */
    OUTLASTS_HORIZON,
    /** It held with no stock being sold, so the firm can be out for good. */
    NEVER_FALLS,
    /** The agents did not settle, diverged or failed, so there is no answer. */
    UNSETTLED
  }
}
