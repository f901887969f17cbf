package equichain.report;

import equichain.exposure.ExposureResult;
import equichain.exposure.ExposureResult.Entry;
import equichain.results.ExposureResults;
import equichain.results.ExposureWords;
import equichain.results.Fields;
import java.util.List;

/** The data for the page of {@code exposure}. */
final class ExposurePage {
  private ExposurePage() {}

  static Fields of(ExposureResults results) {
    ExposureResult result = results.result();
    ExposureWords words = results.words();
    List<Entry> all = result.exposures();
    List<Fields> rows =
        all.stream()
            .limit(Rows.MOST)
            .map(
                entry ->
                    results
                        .row(entry)
                        .put("harm", entry.harm())
                        .put("felt", ExposureWords.isFelt(entry))
                        .put("survives", ExposureWords.survives(entry)))
            .toList();
    return new Fields()
        .put("answer", words.answer())
        .put("check", words.check())
        .put("worstInWords", result.worst() == null ? null : words.worst(result.worst()))
        .put("worst", results.worst())
        .put("owner", result.owner())
        .put("checks", result.checks())
        .put("exposures", Rows.of(rows, all.size()));
  }
}
