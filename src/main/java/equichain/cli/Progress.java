package equichain.cli;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Progress on standard error, for any thread to report: a bar on a terminal, and a line now and
 * then in a log. Work that ends within a second shows nothing.
 */
final class Progress implements AutoCloseable {
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);
  private static final long BETWEEN_LINES = TimeUnit.SECONDS.toNanos(5);
  private static final int BAR_WIDTH = 80;

  private final Console console;
  private final String task;
  private long nextShowing = System.nanoTime() + PATIENCE;
  private @Nullable ProgressBar bar;

  Progress(Console console, String task) {
    this.console = console;
    this.task = task;
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on all but Java 22 to 24.
  synchronized void show(long done, long total) {
    if (bar != null) {
      bar.maxHint(total).stepTo(done);
    } else if (System.nanoTime() - nextShowing > 0) {
      if (System.console() == null) {
        console.tell(task + ": " + 100 * done / Math.max(1, total) + "%");
        nextShowing = System.nanoTime() + BETWEEN_LINES;
      } else {
        bar =
            new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .startsFrom(done, Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .setConsumer(new ConsoleProgressBarConsumer(console.err(), BAR_WIDTH))
                .build();
      }
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
