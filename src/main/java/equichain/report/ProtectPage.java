package equichain.report;

import equichain.protect.ProtectResult;
import equichain.results.Fields;
import equichain.results.ProtectResults;

/** The data for the page of {@code protect}. */
final class ProtectPage {
  private ProtectPage() {}

  static Fields of(ProtectResults results) {
    ProtectResult found = results.found();
    return results
        .fields()
        .put("answer", results.answer())
        .put("together", results.together())
        .put("method", results.method())
        .put("units", found.model().units());
  }
}
