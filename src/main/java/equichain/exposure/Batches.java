package equichain.exposure;

import equichain.study.Workers;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Works through one list of tasks after another, with one count of progress for them all. */
final class Batches {
  private final int threads;
  private final BiConsumer<Long, Long> progress;
  private long done;
  private long foreseen;

  /** The total starts at the tasks that are foreseen, and grows if there are more. */
  Batches(int threads, BiConsumer<Long, Long> progress, long foreseen) {
    this.threads = threads;
    this.progress = progress;
    this.foreseen = foreseen;
  }

  void foreseeMore(long tasks) {
    foreseen += tasks;
  }

  <T, R> List<R> map(List<T> tasks, Function<T, R> work) {
    long before = done;
    done += tasks.size();
    long total = Math.max(foreseen, done);
    return new Workers(threads, (count, unused) -> progress.accept(before + count, total))
        .map(tasks.size(), i -> work.apply(tasks.get(i)));
  }
}
