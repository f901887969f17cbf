package equichain.spark;

import equichain.model.Internal;
import equichain.stress.Batch;
import equichain.stress.Cluster;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Plays replications as a series of Spark jobs. Only the models' JSON and packed rows travel, and
 * the driver takes the rows in order, so a task that is lost and played again changes nothing. Jobs
 * grow until one takes some seconds, which bounds both the driver's memory and what a kill loses.
 */
@Internal
public final class SparkCluster implements Cluster {
  private static final int TASKS_A_CORE = 4;
  private static final long LONG_ENOUGH = TimeUnit.SECONDS.toNanos(10);
  private static final long LARGE_ENOUGH = 16 << 20;

  /** The models, which each executor reads once. */
  private static final class Models implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String[] json;
    private final int checkEvery;
    private transient @Nullable Batch batch;

    Models(List<String> json, int checkEvery) {
      this.json = json.toArray(String[]::new);
      this.checkEvery = checkEvery;
    }

    synchronized Batch batch() {
      if (batch == null) {
        batch = Batch.of(List.of(json), checkEvery);
      }
      return batch;
    }
  }

  @Override
  public <T> T keptFor(Supplier<T> work) {
    boolean borrowed = SparkEnv.get() != null;
    SparkContext spark = reported(() -> SparkContext.getOrCreate(settings()));
    try {
      return work.get();
    } finally {
      if (!borrowed) {
        spark.stop();
      }
    }
  }

  @Override
  public void stream(
      List<String> models, int checkEvery, int from, int to, Predicate<byte[]> receiver) {
    boolean borrowed = SparkEnv.get() != null;
    JavaSparkContext spark =
        reported(() -> JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(settings())));
    try {
      Broadcast<Models> shared = reported(() -> spark.broadcast(new Models(models, checkEvery)));
      long size = 1;
      for (int next = from; next < to; ) {
        int tasks = TASKS_A_CORE * spark.defaultParallelism();
        size = Math.min(Math.max(size, tasks), to - next);
        List<Integer> numbers = IntStream.range(next, next + (int) size).boxed().toList();
        long began = System.nanoTime();
        List<byte[]> rows = reported(() -> play(spark, shared, numbers, tasks));
        long bytes = 0;
        for (byte[] row : rows) {
          if (!receiver.test(row)) {
            return;
          }
          bytes += row.length;
        }
        next += rows.size();
        size *= System.nanoTime() - began < LONG_ENOUGH && bytes < LARGE_ENOUGH ? 2 : 1;
      }
    } finally {
      if (!borrowed) {
        spark.stop();
      }
    }
  }

  private static List<byte[]> play(
      JavaSparkContext spark, Broadcast<Models> models, List<Integer> numbers, int tasks) {
    return spark
        .parallelize(numbers, Math.min(tasks, numbers.size()))
        .map(number -> models.value().batch().playPacked(number))
        .collect();
  }

  /**
   * What spark-submit has set comes first. Unless it says otherwise, no more ports open than must.
   */
  private static SparkConf settings() {
    SparkConf settings =
        new SparkConf()
            .setIfMissing("spark.app.name", "Equichain stress")
            .setIfMissing("spark.master", "local[*]")
            .setIfMissing("spark.log.level", "WARN")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (settings.get("spark.master").startsWith("local")) {
      settings.setIfMissing("spark.driver.host", "127.0.0.1");
      settings.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    return settings;
  }

  /** Spark throws checked exceptions that it does not declare. */
  private static <T> T reported(Supplier<T> call) {
    try {
      return call.get();
    } catch (Exception failure) {
      CancellationException stopped =
          new CancellationException(
              "Spark gave up: "
                  + String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
      stopped.addSuppressed(failure);
      throw stopped;
    }
  }
}
