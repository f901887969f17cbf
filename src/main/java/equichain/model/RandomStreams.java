package equichain.model;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * One random stream for each source of chance, keyed by seed, replication and name. Adding a source
 * leaves the others as they were, and compared models meet the same draws.
 */
@Internal
public record RandomStreams(long seed, long replication) {

  /** The stream of this name, from its beginning. */
  public UniformRandomProvider stream(String... name) {
    MessageDigest digest = sha256();
    digest.update(ByteBuffer.allocate(16).putLong(seed).putLong(replication).array());
    for (String part : name) {
      byte[] bytes = part.getBytes(StandardCharsets.UTF_8);
      digest.update(ByteBuffer.allocate(4).putInt(bytes.length).array());
      digest.update(bytes);
    }
    long[] state = new long[4];
    ByteBuffer.wrap(digest.digest()).asLongBuffer().get(state);
    return RandomSource.L64_X128_MIX.create(state);
  }

  /** Draws of a value from the stream of this name. */
  public DoubleSupplier draws(RandomValue value, String... name) {
    return draws(value, () -> stream(name));
  }

  /** By period: draws of a value for each period of a cycle, all from the stream of this name. */
  public IntToDoubleFunction drawsByPeriod(List<RandomValue> cycle, String... name) {
    UniformRandomProvider shared =
        cycle.stream().anyMatch(RandomValue::isRandom) ? stream(name) : null;
    List<DoubleSupplier> draws =
        cycle.stream().map(value -> draws(value, () -> Objects.requireNonNull(shared))).toList();
    return period -> draws.get(Math.floorMod(period, draws.size())).getAsDouble();
  }

  private static DoubleSupplier draws(RandomValue value, Supplier<UniformRandomProvider> stream) {
    if (value instanceof RandomValue.CutNormal cut) {
      DoubleSupplier uncut = draws(cut.uncut(), stream);
      return () -> Math.max(0, uncut.getAsDouble());
    }
    if (!value.isRandom()) {
      double certain = value.mean();
      return () -> certain;
    }
    UniformRandomProvider random = stream.get();
    if (value instanceof RandomValue.Normal normal) {
      var gaussian = ZigguratSampler.NormalizedGaussian.of(random);
      return () -> normal.mean() + normal.sd() * gaussian.sample();
    }
    if (value instanceof RandomValue.LogNormal logNormal) {
      var gaussian = ZigguratSampler.NormalizedGaussian.of(random);
      double logMean = logNormal.logMean();
      double logSd = logNormal.logSd();
      return () -> StrictMath.exp(logMean + logSd * gaussian.sample());
    }
    if (value instanceof RandomValue.Exponential exponential) {
      return ZigguratSampler.Exponential.of(random, exponential.mean())::sample;
    }
    if (value instanceof RandomValue.Poisson poisson) {
      return PoissonSampler.of(random, poisson.mean())::sample;
    }
    if (value instanceof RandomValue.Discrete discrete) {
      double[] weights = discrete.weights().stream().mapToDouble(Double::doubleValue).toArray();
      var index = GuideTableDiscreteSampler.of(random, weights);
      return () -> discrete.values().get(index.sample());
    }
    return () -> value.quantile(random.nextDouble());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
