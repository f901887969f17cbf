package equichain.ui;

import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.results.ShellCommand;
import equichain.results.prepare.PreparedResults;
import equichain.study.Preparation;
import equichain.study.Preparer;
import equichain.ui.playback.ManualChanges;
import equichain.ui.playback.SavedRun;
import equichain.ui.playback.Session;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Wording;
import java.awt.Cursor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.SwingWorker;
import org.jspecify.annotations.Nullable;

/** What the File menu does: it opens models, and saves models and pictures. */
final class FileActions {
  private static final int MOST_LINES = 8;

  private record Opened(Session session, List<String> warnings) {}

  private final MainWindow window;
  private final Dialogs dialogs;
  private final long replication;

  /** What was last saved, or opened. */
  private ManualChanges saved;

  private boolean opening;

  FileActions(MainWindow window, Dialogs dialogs, Snapshot first, long replication) {
    this.window = window;
    this.dialogs = dialogs;
    this.replication = replication;
    saved = first.byHand();
  }

  /** A large model takes a while to read and solve, so the window stays alive meanwhile. */
  void open() {
    window.pause();
    Path file = opening ? null : dialogs.fileToOpen();
    if (file == null) {
      return;
    }
    opening = true;
    window.setCursor(Cursor.getPredefinedCursor(Cursor.WAIT_CURSOR));
    window.say("Opening " + file.getFileName() + "…");
    new SwingWorker<Opened, Void>() {
      @Override
      protected Opened doInBackground() {
        ModelFile read = ModelFile.read(file);
        if (!read.model().hasOpenReserves()) {
          return new Opened(new Session(read.model(), 0), read.warnings());
        }
        Preparation chosen = new Preparer(read.model(), (done, total) -> {}).asInARun();
        PreparedResults.requireSound(chosen, "reserves");
        return new Opened(
            new Session(chosen, 0),
            Stream.concat(read.warnings().stream(), chosen.warnings().stream()).toList());
      }

      @Override
      protected void done() {
        opening = false;
        window.setCursor(Cursor.getDefaultCursor());
        try {
          take(get());
        } catch (ExecutionException failure) {
          refuse(file, failure.getCause() == null ? failure : failure.getCause());
        } catch (InterruptedException stopped) {
          Thread.currentThread().interrupt();
        }
      }
    }.execute();
  }

  private void take(Opened opened) {
    if (window.isDisplayable() && mayLeave()) {
      if (!opened.warnings().isEmpty()) {
        dialogs.warn("The model opens, with warnings.\n\n" + lines(opened.warnings()));
      }
      window.giveWayTo(opened.session());
    }
  }

  private void refuse(Path file, Throwable cause) {
    window.pause();
    if (cause instanceof ModelException bad) {
      dialogs.complain("Cannot open " + file.getFileName() + ".\n\n" + lines(bad.problems()));
    } else {
      window.failed(cause);
    }
  }

  private static String lines(List<?> problems) {
    int more = problems.size() - MOST_LINES;
    return problems.stream()
            .limit(MOST_LINES)
            .map(String::valueOf)
            .collect(Collectors.joining("\n"))
        + (more > 0 ? "\n`equichain check` lists " + more + " more." : "");
  }

  /** Offers to save any changes, and returns whether the user still wants to leave this model. */
  boolean mayLeave() {
    if (window.pause().byHand().restarted().equals(saved)) {
      return true;
    }
    int answer = dialogs.ask("Save the changed model first?", "Save", "Discard", "Cancel");
    return answer == 1 || (answer == 0 && saveModel());
  }

  /** Returns whether it was saved. */
  boolean saveModel() {
    Snapshot snapshot = window.pause();
    SavedRun run = SavedRun.of(snapshot);
    Boolean asPlayed = chooseTiming(run);
    if (asPlayed == null) {
      return false;
    }
    Model model = asPlayed ? run.asPlayed() : run.fromTheStart();
    Path file = save("the model", "model-edited", "json", to -> Exports.writeModel(model, to));
    if (file != null) {
      saved = snapshot.byHand().restarted();
      window.say(
          "Saved. `equichain run "
              + ShellCommand.word(file.getFileName())
              + SavedRun.options(model, replication)
              + (asPlayed ? "` repeats this run." : "` repeats what Restart and Play would show."));
    }
    return file != null;
  }

  /** Whether to save the run as it was played; null if the user thinks better of saving. */
  private @Nullable Boolean chooseTiming(SavedRun run) {
    if (!run.undatable.isEmpty()) {
      String text =
          "This run cannot be saved as it was played, because a model cannot make these changes"
              + " during a run: "
              + Wording.few(run.undatable)
              + ".\n\nThe file will have all changed numbers from the start, and knock-outs at"
              + " their times. Its run is the one that Restart and Play show.";
      return dialogs.ask(text, "From the start", "Cancel") == 0 ? Boolean.FALSE : null;
    }
    if (run.dated.isEmpty()) {
      return true;
    }
    String text =
        "You changed this during the run: "
            + Wording.few(run.dated)
            + ".\n\nAs played, each change is saved as a disruption at its time, and the file"
            + " repeats this run. From the start, the file has the new numbers throughout.";
    return switch (dialogs.ask(text, "As played", "From the start", "Cancel")) {
      case 0 -> Boolean.TRUE;
      case 1 -> Boolean.FALSE;
      default -> null;
    };
  }

  /** Of what is on show, which may be the past. */
  void savePicture(JComponent part, String name) {
    window.pause();
    if (!part.isShowing()) {
      dialogs.complain("The charts are not on show. Choose Tiers or Map first.");
      return;
    }
    Path file = save("a picture", name, "png", to -> Exports.writePicture(part, to));
    if (file != null) {
      window.say("Saved " + file.getFileName() + ".");
    }
  }

  /** Null if nothing was written. */
  private @Nullable Path save(String what, String name, String type, Exports.Content writer) {
    Path file = dialogs.fileToSave("Save " + what, name, type);
    try {
      if (file != null) {
        writer.writeTo(file);
      }
      return file;
    } catch (IOException e) {
      dialogs.complain(
          "Cannot write " + file + ": " + Exports.reason(e) + ". Choose another place.");
      return null;
    }
  }
}
