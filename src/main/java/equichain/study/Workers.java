package equichain.study;

import equichain.model.Internal;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs numbered tasks on several threads, and returns their results in order.
 *
 * @param progress takes how many are done, and of how many, from any thread
 */
@Internal
public record Workers(int threads, BiConsumer<Long, Long> progress) {
  /** All cores, in silence. */
  public static Workers allCores() {
    return new Workers(Runtime.getRuntime().availableProcessors(), (done, total) -> {});
  }

  public <T> List<T> map(int count, IntFunction<T> task) {
    AtomicLong done = new AtomicLong();
    IntFunction<T> counted =
        i -> {
          T result = task.apply(i);
          progress.accept(done.incrementAndGet(), (long) count);
          return result;
        };
    if (threads == 1) {
      return IntStream.range(0, count).mapToObj(counted).toList();
    }
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      List<ForkJoinTask<T>> tasks =
          IntStream.range(0, count).mapToObj(i -> pool.submit(() -> counted.apply(i))).toList();
      return tasks.stream().map(ForkJoinTask::join).toList();
    } finally {
      pool.shutdownNow();
    }
  }
}
