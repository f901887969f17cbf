package equichain.stress;

import equichain.io.journal.Bytes;
import equichain.io.journal.Frames;
import equichain.model.Tolerance;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a journal of an earlier format. They may rest on faults since corrected, so none is
 * used. They are only set against the same replications, played again.
 */
final class EarlierRows {
  private final List<Replicator> replicators;
  private final List<List<Replication>> rows = new ArrayList<>();
  private final boolean ofFormatOne;
  private int compared;
  private int changed;
  private @Nullable String example;

  EarlierRows(Batch batch, Frames frames, boolean ofFormatOne) throws IOException {
    this.ofFormatOne = ofFormatOne;
    replicators = batch.replicators;
    for (byte[] frame = frames.next(); frame != null; frame = frames.next()) {
      DataInputStream in = Bytes.reader(frame);
      List<Replication> all = new ArrayList<>();
      for (Replicator model : replicators) {
        int width = ofFormatOne ? model.layout.widthInFormatOne() : model.layout.width();
        all.add(Played.read(in, model.layout, rows.size(), width).row());
      }
      rows.add(all);
    }
  }

  int count() {
    return rows.size();
  }

  /** Takes the next replication as it was played again. */
  void compare(List<Played> again) {
    if (compared < rows.size()) {
      List<Replication> stored = rows.get(compared++);
      boolean differs =
          IntStream.range(0, stored.size())
              .anyMatch(i -> differs(replicators.get(i), stored.get(i), again.get(i).row()));
      changed += differs ? 1 : 0;
    }
  }

  private boolean differs(Replicator model, Replication stored, Replication again) {
    // An amount of 0 was stored with the tolerance's dust.
    double turnover = model.turnover();
    int measures = ofFormatOne ? model.layout.measuresOfFormatOne : model.layout.measures.size();
    for (int column = 0; column < measures; column++) {
      Measure measure = model.layout.measures.get(column);
      double then = stored.values()[column];
      double now = again.values()[column];
      double size =
          switch (measure.name()) {
            case "price", "highestPrice" -> 0;
            case "service",
                "baselineService",
                "lowestService",
                "marketShare",
                "unmet",
                "timeToRecover" ->
                1;
            default -> turnover;
          };
      if (Double.isNaN(then) != Double.isNaN(now)
          || Math.abs(then - now) > Tolerance.DUST * Math.max(size, Math.abs(then))) {
        if (example == null) {
          example =
              "in replication "
                  + stored.number()
                  + ", "
                  + measure.path()
                  + " was "
                  + (float) then
                  + " and is "
                  + (float) now;
        }
        return true;
      }
    }
    return false;
  }

  String finding() {
    return changed == 0
        ? "the replications that were played again gave the stored results"
        : "corrections have changed this model's results: "
            + changed
            + " of the "
            + compared
            + " replications that were played again differ from those stored ("
            + example
            + "). Only the new results are used; see docs/upgrading.md";
  }
}
