package equichain.study;

import equichain.model.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Runs numbered tasks on several threads, and gives their results in order. */
@Internal
public final class Workers {
  /** Enough to ride out one slow task of a stream, and few enough to bound the memory. */
  private static final int AHEAD_A_THREAD = 32;

  private final int threads;
  private final BiConsumer<Long, Long> progress;
  private long done;
  private long begun;
  private long foreseen;

  /** {@code progress} takes how many tasks of all maps are done, and of how many, on any thread. */
  public Workers(int threads, BiConsumer<Long, Long> progress) {
    this.threads = threads;
    this.progress = progress;
  }

  /** All cores, in silence. */
  public static Workers allCores() {
    return new Workers(Runtime.getRuntime().availableProcessors(), (done, total) -> {});
  }

  /** Counts tasks of later maps into the total, which otherwise grows with each map. */
  public synchronized void foresee(long tasks) {
    foreseen += tasks;
  }

  public <T, R> List<R> map(List<T> items, Function<T, R> task) {
    return map(items.size(), i -> task.apply(items.get(i)));
  }

  public <T> List<T> map(int count, IntFunction<T> task) {
    synchronized (this) {
      begun += count;
    }
    List<T> results = new ArrayList<>();
    run(0, count, count, i -> counted(task.apply(i)), results::add);
    return Collections.unmodifiableList(results);
  }

  private synchronized <T> T counted(T result) {
    progress.accept(++done, Math.max(foreseen, begun));
    return result;
  }

  /**
   * Hands each result on as soon as it is next in order, on the caller's thread, until the tasks
   * end or the receiver returns false. It tells of no progress.
   */
  public <T> void stream(int from, int to, IntFunction<T> task, Predicate<T> receiver) {
    run(from, to, AHEAD_A_THREAD * threads, task, receiver);
  }

  private <T> void run(int from, int to, int ahead, IntFunction<T> task, Predicate<T> receiver) {
    int next = from;
    if (threads == 1) {
      while (next < to && receiver.test(task.apply(next))) {
        next++;
      }
      return;
    }
    // In a pool of this kind, a task's own parallel streams keep to the same threads.
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      Queue<Future<T>> pending = new ArrayDeque<>();
      do {
        while (next < to && pending.size() < ahead) {
          int number = next++;
          FutureTask<T> future = new FutureTask<>(() -> task.apply(number));
          pool.execute(future);
          pending.add(future);
        }
      } while (!pending.isEmpty() && receiver.test(await(pending.remove())));
    } finally {
      pool.shutdownNow();
    }
  }

  /** Throws what the task threw, as it would on one thread. */
  private static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the work was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }
}
