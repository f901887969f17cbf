package equichain.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;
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

  synchronized void show(long done, long total) {
    if (bar != null) {
      bar.maxHint(total).stepTo(done);
    } else if (System.nanoTime() - nextShowing > 0) {
      if (!isTerminal()) {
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

  /** Java's console tells only of standard input and output, so JLine is asked about errors. */
  private static boolean isTerminal() {
    try {
      return Console.isInteractive()
          && TerminalProvider.load("exec").isSystemStream(SystemStream.Error);
    } catch (IOException cannotTell) {
      return false;
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
