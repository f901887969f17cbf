package equichain.report;

import equichain.results.Fields;
import equichain.results.ProtectResults;

/** The data for the page of {@code protect}. */
final class ProtectPage {
  private ProtectPage() {}

  static Fields of(ProtectResults results) {
    return results
        .fields()
        .put("answer", results.answer())
        .put("together", results.together())
        .put("method", results.method());
  }
}
