package equichain.cli;

import equichain.results.Fields;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.page.HtmlReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes result.json, the tables and the report side by side. All three only read the results. */
final class ResultFiles {
  private ResultFiles() {}

  /**
   * Returns, or fails, only when all writing has ended. The folder is used by this thread alone.
   *
   * @param report null for none
   */
  static void write(
      ResultFolder folder, Fields result, Results results, @Nullable Supplier<HtmlReport> report) {
    Path json = folder.file(ResultFolder.RESULT);
    CompletableFuture<Void> page = CompletableFuture.completedFuture(null);
    if (report != null) {
      Path file = folder.file(HtmlReport.FILE);
      page = started(() -> write(report.get(), file));
    }
    CompletableFuture<Void> others =
        CompletableFuture.allOf(page, started(() -> ResultFolder.writeJson(json, result)));
    try {
      results.writeFiles(folder);
    } finally {
      others.exceptionally(thrownBelow -> null).join();
    }
    others.join();
  }

  private static CompletableFuture<Void> started(Runnable work) {
    return CompletableFuture.runAsync(work, task -> new Thread(task, "results").start());
  }

  private static void write(HtmlReport report, Path file) {
    try {
      report.write(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
