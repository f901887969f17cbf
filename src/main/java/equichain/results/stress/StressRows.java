package equichain.results.stress;

import equichain.model.Internal;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.ResultFolder;
import equichain.stress.Measure;
import equichain.stress.Replication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes replications.csv as the replications come. The file is opened by the first of them, so a
 * resume that is refused leaves it alone.
 */
@Internal
public final class StressRows implements Consumer<List<Replication>>, AutoCloseable {

  private final Path file;
  private final String prefix;
  private final List<StressSource> sources;
  private final List<Measure> ofNetwork;
  private final List<Measure> ofParts;
  private @Nullable Writer writer;

  public StressRows(ResultFolder folder, List<StressSource> sources, List<Measure> measures) {
    this.sources = sources;
    file = folder.fileInPlace(ResultFolder.REPLICATIONS);
    prefix = folder.tablePrefix();
    ofNetwork = measures.stream().filter(measure -> measure.id() == null).toList();
    ofParts = measures.stream().filter(measure -> measure.id() != null).toList();
  }

  @Override
  public void accept(List<Replication> rows) {
    try {
      for (int i = 0; i < rows.size(); i++) {
        var cells = cells(rows.get(i), sources.get(i)).asMap();
        if (writer == null) {
          writer = Files.newBufferedWriter(file);
          writer.write(prefix + CsvTable.line(cells.keySet()));
        }
        writer.write(CsvTable.line(cells.values()));
        writer.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Fields cells(Replication row, StressSource source) {
    Replication.Course course = row.course();
    Fields cells = new Fields().put("replication", row.number());
    ofNetwork.forEach(measure -> cells.put(measure.path(), row.value(measure)));
    cells
        .put("model", source.name())
        .put("status", course.status())
        .put("events", course.events())
        .put("unrecovered", course.unrecovered())
        .put("unsettledPeriods", course.unsettledPeriods())
        .put("checks", course.checks().made())
        .put("mismatches", course.checks().mismatch())
        .put("failure", course.failure());
    ofParts.forEach(measure -> cells.put(measure.path(), row.value(measure)));
    return cells.put("agentsLoss", row.agentsLoss());
  }

  @Override
  public void close() {
    try {
      if (writer != null) {
        writer.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
