package equichain.model.check;

import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Field;
import equichain.model.Firm;
import equichain.model.Kinds;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.Risk;
import equichain.model.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Warns of values that count for noticeably more or less than the file says: normal distributions
 * that are cut off at 0, durations that do not fit whole periods, and risks that are weighed one by
 * one.
 */
final class DistortedValues {
  /** The share by which cutting off may raise a mean with no warning. */
  private static final double MEAN_SHIFT = 0.01;

  /** The share by which whole periods may lengthen or shorten an event with no warning. */
  private static final double DURATION_SHIFT = 0.1;

  private static final int QUANTILES = 200;
  private static final String WHOLE_PERIODS =
      "an event counts for each period that starts while it lasts, so ";

  private final Warnings warnings;

  private DistortedValues(Warnings warnings) {
    this.warnings = warnings;
  }

  static void find(Model model, Warnings warnings) {
    DistortedValues values = new DistortedValues(warnings);
    model.markets().forEach(values::demand);
    values.risks(model);
    for (Disruption disruption : model.effectiveDisruptions()) {
      String place = "disruptions." + disruption.id();
      if (disruption instanceof Disruption.Scripted scripted) {
        values.factors(place, scripted.effects());
        RandomValue duration = scripted.duration();
        if (duration != null) {
          values.cutOff(place + ".duration", duration);
          values.scriptedDuration(place + ".duration", scripted, duration.cutOffAtZero());
        }
      } else if (disruption instanceof Disruption.RandomStream stream) {
        values.factors(place, stream.effects());
        values.cutOff(place + ".duration", stream.duration());
        values.streamDuration(place + ".duration", stream);
      }
    }
  }

  private void risks(Model model) {
    Map<String, Long> randomLinks =
        model.links().stream()
            .filter(link -> link.cost().linear().isRandom())
            .collect(Collectors.groupingBy(Link::from, Collectors.counting()));
    for (Firm firm : model.firms()) {
      long costs =
          randomLinks.getOrDefault(firm.id(), 0L) + (firm.cost().linear().isRandom() ? 1 : 0);
      // The means and the highest values of independent costs do add up.
      boolean byTail =
          firm.risk() instanceof Risk.Cvar cvar
              ? cvar.level() > 0
              : firm.risk() instanceof Risk.WorstCase worst
                  && worst.level() > 0
                  && worst.level() < 1;
      if (byTail && costs > 1) {
        warnings.add(
            "firms." + firm.id() + ".risk",
            "the firm has several random costs, and takes the "
                + (firm.risk() instanceof Risk.Cvar ? "CVaR" : "quantile")
                + " of each by itself, as if all went wrong at once. So it sees no gain in diversifying, and may shun a mix that is safer in total; mean-variance counts that gain");
      }
    }
  }

  private void demand(Market market) {
    String place =
        "markets." + market.id() + ".demand." + Kinds.DEMANDS.tableOf(market.demand()).levelName();
    RandomValue level = market.demand().level();
    if (!market.demand().isLine()) {
      cutOff(place, level);
    } else if (level.isRandom() && level.mean() > 0 && level.quantile(MEAN_SHIFT) < 0) {
      warnings.add(
          place,
          "this is often below 0, where demand is 0, so drawn demand averages more than the market"
              + " plans for; use a distribution that stays above 0, such as a lognormal");
    }
  }

  private void factors(String place, List<Effect> effects) {
    for (int i = 0; i < effects.size(); i++) {
      String own = place + ".effects[" + i + "].";
      for (Field change : Effect.changes()) {
        if (change.valueIn(effects.get(i)) instanceof RandomValue value) {
          cutOff(own + change.name(), value);
        }
      }
    }
  }

  private void cutOff(String place, @Nullable RandomValue value) {
    if (value instanceof RandomValue.Normal
        && value.cutOffAtZero().mean() > (1 + MEAN_SHIFT) * value.mean()) {
      warnings.add(
          "cut off",
          place,
          "values below 0 count as 0, so the mean is "
              + rounded(value.cutOffAtZero().mean())
              + ", not "
              + Spelling.number(value.mean())
              + "; a lognormal keeps the mean that you give");
    }
  }

  private void scriptedDuration(String place, Disruption.Scripted event, RandomValue duration) {
    double[] lengths =
        IntStream.range(0, duration.isRandom() ? QUANTILES : 1)
            .mapToDouble(i -> duration.quantile((i + 0.5) / QUANTILES))
            .toArray();
    double lasts = 0;
    double counts = 0;
    for (double length : lengths) {
      lasts += length / lengths.length;
      counts += (Math.ceil(event.at() + length) - Math.ceil(event.at())) / lengths.length;
    }
    if (lasts == 0 && event.recovery() == 0) {
      warnings.add(place, "this is 0, so the event does nothing; leave it out to last for good");
    } else if (Math.abs(counts - lasts) > DURATION_SHIFT * lasts) {
      warnings.add(
          "whole periods",
          place,
          WHOLE_PERIODS
              + (counts == 0
                  ? "this one counts for none"
                      + (event.recovery() == 0 ? " and loses nothing" : ", but for its recovery")
                  : "this one counts for "
                      + rounded(counts)
                      + (duration.isRandom() ? " on average" : "")
                      + ", not "
                      + rounded(duration.mean()))
              + "; give it whole periods with a milder factor, or count time in shorter periods");
    }
  }

  /** Arrivals fall anywhere in a period, so the periods counted are right on average. */
  private void streamDuration(String place, Disruption.RandomStream stream) {
    double mean = stream.duration().cutOffAtZero().mean();
    if (mean == 0 && stream.recovery() == 0) {
      warnings.add(place, "this is 0, so the events do nothing; give the periods that each lasts");
    } else if (mean > 0 && stream.duration().quantile(0.5) < 1) {
      warnings.add(
          place,
          WHOLE_PERIODS
              + "each of these that is shorter than a period counts for a whole one or for none."
              + " Means are right, but single losses are not; count time in shorter periods");
    }
  }

  private static String rounded(double value) {
    return Spelling.number(BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue());
  }
}
