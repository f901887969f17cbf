package equichain.stress;

import equichain.accounts.Yardstick;
import equichain.io.ModelFile;
import equichain.io.journal.Bytes;
import equichain.model.Internal;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** All models of a stress test, ready to play any replication on this machine. */
@Internal
public final class Batch {
  final List<Replicator> replicators;
  private final int checkEvery;

  /** For the first model; the others are measured as it is. */
  private final Yardstick yardstick;

  Batch(List<Replicator> replicators, int checkEvery) {
    this(replicators, checkEvery, Yardstick.OWN);
  }

  Batch(List<Replicator> replicators, int checkEvery, Yardstick yardstick) {
    this.yardstick = yardstick;
    this.replicators = replicators;
    this.checkEvery = checkEvery;
  }

  /** The batch that a {@link Cluster} was told of. */
  public static Batch of(List<String> models, int checkEvery) {
    return new Batch(
        Replicator.of(models.stream().map(json -> ModelFile.parse(json).model()).toList(), null),
        checkEvery);
  }

  List<Played> play(int number) {
    List<Played> all = new ArrayList<>();
    List<Yardstick> yardsticks = new ArrayList<>(List.of(yardstick));
    for (Replicator model : replicators) {
      all.add(
          model.play(
              number,
              checkEvery > 0 && number % checkEvery == 0,
              yardsticks.get(0),
              unused -> {},
              ended -> {
                if (all.isEmpty() && replicators.size() > 1) {
                  yardsticks.set(0, ended.yardstick());
                }
              }));
    }
    return all;
  }

  /** What {@link #play} measures a model by in a replication. */
  Yardstick yardstick(int model, int number) {
    if (model == 0 || !yardstick.equals(Yardstick.OWN)) {
      return yardstick;
    }
    try {
      return replicators.get(0).setup.yardstick(number);
    } catch (RuntimeException failure) {
      // The first model's own row shows the failure.
      return yardstick;
    }
  }

  /** One replication of every model, in the form in which it travels. */
  public byte[] playPacked(int number) {
    List<Played> all = play(number);
    return Bytes.of(
        out -> {
          for (Played played : all) {
            played.write(out);
          }
        });
  }

  List<Played> unpack(byte[] packed, int number) {
    try {
      return read(Bytes.reader(packed), number);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Played> read(DataInputStream in, int number) throws IOException {
    List<Played> all = new ArrayList<>();
    for (Replicator replicator : replicators) {
      all.add(Played.read(in, replicator.layout, number));
    }
    return all;
  }
}
