package equichain.results.sweep;

import static equichain.results.Summary.count;
import static equichain.results.Summary.listed;
import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;

import equichain.results.Summary;
import equichain.results.sweep.SampleResults.Choice;
import equichain.results.sweep.SampleResults.Sensitivity;
import equichain.sweep.Sampling;
import equichain.sweep.SobolIndices;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** What the samples found, for the summary and the report. */
record SampleWords(SampleResults results) {
  /** With fewer samples, the intervals themselves are too often wrong. */
  private static final int FEWEST_SAMPLES = 128;

  /** From end to end. Wider intervals leave the ranking open. */
  private static final double WIDEST_INTERVAL = 0.2;

  /** An input with a lower total index is not worth naming. */
  private static final double LEAST_TO_NAME = 0.05;

  private Optional<Map.Entry<String, SobolIndices>> lead() {
    return results.indices().entrySet().stream().filter(one -> one.getValue().varies()).findFirst();
  }

  /** Says that the samples are too few for the leading output; null if they are enough. */
  @Nullable String shortage() {
    Sampling sampling = results.drawn().sampling();
    SobolIndices lead = lead().map(Map.Entry::getValue).orElse(null);
    int used = lead == null ? results.drawn().wholeSamples() : lead.samples();
    double widest =
        lead == null
            ? 0
            : Stream.concat(lead.first().stream(), lead.total().stream())
                .mapToDouble(index -> index.high() - index.low())
                .max()
                .orElse(0);
    if (used >= FEWEST_SAMPLES && widest <= WIDEST_INTERVAL) {
      return null;
    }
    double growth =
        Math.max(
            Math.pow(widest / WIDEST_INTERVAL, 2), (double) FEWEST_SAMPLES / Math.max(1, used));
    long wanted = 2 * Long.highestOneBit((long) Math.ceil(growth * sampling.samples()) - 1);
    long advised = Math.min(wanted, sampling.mostSamples());
    return "the samples are too few: "
        + (used < FEWEST_SAMPLES
            ? "the indices rest on "
                + number(used)
                + ", and their intervals are reliable only from "
                + FEWEST_SAMPLES
            : "an index's interval is " + share(widest) + " wide")
        + (used == 0
            ? ""
            : advised > sampling.samples()
                ? ". Go on with --samples " + advised + " --resume, and the same --out"
                : ". Vary fewer inputs, which allows more samples");
  }

  void summarize(Summary summary) {
    Map.Entry<String, SobolIndices> lead = lead().orElse(null);
    if (lead != null) {
      summarizeIndices(summary, lead.getKey(), lead.getValue());
    } else if (results.drawn().wholeSamples() == 0) {
      summary.say("There are no indices, since every sample has a run that failed.").gap();
    } else {
      summary
          .say(
              "No headline figure of the "
                  + results.of()
                  + " command varies over these samples, so there are no indices.")
          .gap();
    }
    summarizeChoices(summary);
    summary.say(method());
  }

  private void summarizeIndices(Summary summary, String output, SobolIndices indices) {
    List<Sensitivity> rows = results.rows(output, indices);
    List<String> leaders =
        rows.stream()
            .filter(row -> row.equals(rows.get(0)) || row.total() >= LEAST_TO_NAME)
            .limit(ExperimentRuns.LEADERS)
            .map(row -> row.input() + " (total index " + share(row.total()) + ")")
            .toList();
    String first = results.indices().keySet().iterator().next();
    double[] values =
        results.drawn().runs().stream()
            .mapToDouble(run -> run.output(output))
            .filter(Double::isFinite)
            .toArray();
    summary.say(
        (first.equals(output) ? "" : "The figure '" + first + "' does not vary. ")
            + "The figure '"
            + output
            + "' depends most on "
            + listed(leaders, "and")
            + (indices.hasClearLeader() ? "." : "; the intervals leave open which input leads.")
            + " In nine runs of ten it lies between "
            + ExperimentRuns.text(output, StatUtils.percentile(values, 5))
            + " and "
            + ExperimentRuns.text(output, StatUtils.percentile(values, 95))
            + ".");
    summary.table(
        List.of("input", "first", "95% interval", "total", "95% interval"),
        rows,
        row ->
            List.of(
                row.input(),
                share(row.first()),
                share(row.firstLow()) + " to " + share(row.firstHigh()),
                share(row.total()),
                share(row.totalLow()) + " to " + share(row.totalHigh())),
        SampleResults.SENSITIVITY);
    summary
        .say(
            "The first index is the share of the figure's variance that an input causes alone. The total adds what it causes together with others. Both hold only for the ranges given.")
        .gap();
  }

  private void summarizeChoices(Summary summary) {
    List<Choice> choices = results.choiceRows();
    if (choices.isEmpty()) {
      return;
    }
    summary.say(
        "How often each remedy is chosen: in all runs, and in the lower and the upper half of the range of the input that decides most.");
    summary.table(
        List.of("remedy", "chosen", "decided by", "when low", "when high"),
        choices,
        choice ->
            List.of(
                choice.id(),
                percent(choice.share()),
                choice.decidedBy() == null
                    ? "-"
                    : (isUnclear(choice) ? "? " : "") + choice.decidedBy(),
                percent(choice.shareWhenLow()),
                percent(choice.shareWhenHigh())),
        SampleResults.CHOICES);
    if (choices.stream().anyMatch(SampleWords::isUnclear)) {
      summary
          .say(
              "A ? marks an input whose interval overlaps with another's, so that the other may decide as much.")
          .gap();
    }
  }

  private static boolean isUnclear(Choice choice) {
    return Boolean.FALSE.equals(choice.clear());
  }

  private String method() {
    int samples = results.drawn().sampling().samples();
    long failed = results.failedRuns().count();
    return count(samples, "sample")
        + " took "
        + count(results.drawn().runs().size(), "run")
        + " of the "
        + results.of()
        + " command, all on the same random draws. "
        + (failed == 0
            ? "None failed."
            : number(failed)
                + " failed or were unsound. A sample with such a run is left out whole, which leaves "
                + number(results.drawn().wholeSamples())
                + ". So the indices miss what happens where runs fail, and their intervals do not allow for that: narrow the ranges.");
  }

  private static String share(double index) {
    return String.format(Locale.ROOT, "%.2f", index);
  }
}
