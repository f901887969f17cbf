package equichain.stress;

import equichain.model.Internal;
import equichain.model.ModelException;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Plays replications on other machines. */
@Internal
public interface Cluster {
  /**
   * Has {@link Batch#playPacked} done for each number, and hands the results on in order, until the
   * numbers end or the receiver returns false.
   *
   * @param models as JSON, for {@link Batch#of}
   */
  void stream(List<String> models, int checkEvery, int from, int to, Predicate<byte[]> receiver);

  /** Does work that streams many times, with no new start of the cluster for each. */
  default <T> T keptFor(Supplier<T> work) {
    return work.get();
  }

  /** Looked up by name, since only a build with the spark profile has it. */
  static Cluster spark() {
    try {
      Class.forName("org.apache.spark.SparkContext", false, Cluster.class.getClassLoader());
      return Class.forName("equichain.spark.SparkCluster")
          .asSubclass(Cluster.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new ModelException(
          "spark",
          "needs a jar built by 'mvn -Pspark -DskipTests package' and started by spark-submit, as in"
              + " spark-submit --master URL target/equichain.jar stress MODEL --spark");
    }
  }
}
