package equichain.stress;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * Does numbered tasks on several threads, and hands each result on as soon as it is next in order,
 * on the caller's thread.
 */
record Pipeline(int threads) {
  /** Enough to ride out one slow task, and few enough to bound the memory. */
  private static final int AHEAD_A_THREAD = 32;

  /** Goes on until the tasks end or the receiver returns false. */
  <T> void stream(int from, int to, IntFunction<T> task, Predicate<T> receiver) {
    if (threads == 1) {
      int number = from;
      while (number < to && receiver.test(task.apply(number))) {
        number++;
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads, Pipeline::daemon);
    try {
      Queue<Future<T>> pending = new ArrayDeque<>();
      int next = from;
      do {
        while (next < to && pending.size() < AHEAD_A_THREAD * threads) {
          int number = next++;
          pending.add(pool.submit(() -> task.apply(number)));
        }
      } while (!pending.isEmpty() && receiver.test(await(pending.remove())));
    } finally {
      pool.shutdownNow();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "stress");
    thread.setDaemon(true);
    return thread;
  }

  private static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the stress test was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
  }
}
