package equichain.stress;

import static java.nio.charset.StandardCharsets.UTF_8;

import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.io.journal.Bytes;
import equichain.io.journal.Frames;
import equichain.io.journal.LockedFile;
import equichain.model.Keywords;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Settings;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The file from which a stress test resumes: a line that names the format, then {@link Frames} for
 * the goal, the setup, and each replication in order. Replications depend on their number alone, so
 * whatever is torn or damaged is just played again.
 *
 * <p>The replications that the bands sample are stored with their series. The later ones are not,
 * to keep the file small; every hundredth holds the bands' sums instead, and a resume goes on from
 * there. Nothing in the file depends on when it was written.
 *
 * <p>A change to the measures, or a correction to their values, needs a new format. A journal of an
 * earlier one is played again into a new file, which takes its place once it holds as much. Formats
 * 1 and 2 name no engines, and were the agents'. Format 1 lacks the measures of money. Format 3 is
 * laid out as today's.
 */
final class Journal implements AutoCloseable {
  private static final String TITLE = "equichain stress journal, format ";

  private static final int FORMAT = 4;
  private static final int FIRST_WITH_ENGINES = 3;

  /** Beyond the bands' sample, one replication in so many stores their sums. */
  private static final int BETWEEN_SUMS = 100;

  private final Path file;
  private final LockedFile lock;
  private final Consumer<String> notices;

  /** The locked file's, or that of the new file that is to take its place. */
  private FileChannel channel;

  private @Nullable LockedFile successorLock;
  private int format = FORMAT;
  private @Nullable EarlierRows earlier;
  private final StressSetup setup;
  private Frames end;
  private @Nullable StoppingRule storedGoal;
  private int stored;

  private Journal(Path file, LockedFile lock, StressSetup setup, Consumer<String> notices) {
    this.notices = notices;
    this.file = file;
    this.lock = lock;
    this.setup = setup;
    channel = lock.channel();
    end = new Frames(channel, 0);
  }

  /** Takes the file for this stress test alone, and changes nothing in it. */
  static Journal open(Path file, StressSetup setup, Consumer<String> notices) throws IOException {
    return new Journal(file, LockedFile.open(file), setup, notices);
  }

  /** Refuses a journal of another setup. Null if the journal was cut off before any replication. */
  @Nullable StoppingRule readGoal() throws IOException {
    int length = firstLine(FORMAT).length();
    String start = UTF_8.decode(Frames.read(channel, 0, length)).toString();
    int named =
        IntStream.rangeClosed(1, FORMAT)
            .filter(one -> firstLine(one).startsWith(start))
            .findFirst()
            .orElse(0);
    if (named == 0) {
      throw refusal(
          start.startsWith(TITLE)
              ? "was written by a newer Equichain, in a format that this one cannot read"
              : "is not the journal of a stress test");
    }
    Frames frames = new Frames(channel, length);
    byte[] goal = frames.next();
    byte[] storedSetup = goal == null ? null : frames.next();
    if (frames.metDamage()) {
      throw refusal("is damaged where it names its model");
    }
    if (goal == null || storedSetup == null) {
      return null;
    }
    requireSamePlan(Bytes.reader(storedSetup), named >= FIRST_WITH_ENGINES);
    DataInputStream in = Bytes.reader(goal);
    int replications = in.readInt();
    double precision = in.readDouble();
    storedGoal = new StoppingRule(replications, precision > 0 ? precision : null);
    end = frames;
    format = named;
    return storedGoal;
  }

  private static String firstLine(int format) {
    return TITLE + format + "\n";
  }

  boolean isOfEarlierFormat() {
    return format < FORMAT;
  }

  /** Returns how many replications it holds. */
  int readEarlierRows(Batch batch) throws IOException {
    earlier = new EarlierRows(batch, end, format == 1);
    return earlier.count();
  }

  private Path successor() {
    return file.resolveSibling(file.getFileName() + ".new");
  }

  /** Puts the new file in the place of a journal of an earlier format, if that is still to do. */
  void finishUpgrade() throws IOException {
    if (earlier != null) {
      channel.force(false);
      Files.move(successor(), file, StandardCopyOption.ATOMIC_MOVE);
      notices.accept(earlier.finding());
      earlier = null;
    }
  }

  private void requireSamePlan(DataInputStream in, boolean namesEngines) throws IOException {
    requireSame("the number of models", in.readInt(), setup.models().size());
    for (Model model : setup.models()) {
      String json = new String(in.readNBytes(in.readInt()), UTF_8);
      String wanted = ModelWriter.toJson(model);
      if (!json.equals(wanted)) {
        // An earlier version may have laid the same model out differently.
        Model former = ModelFile.parse(json).model();
        requireSame("the seed", former.simulation().seed(), model.simulation().seed());
        requireSame("simulation.engine", engineAskedBy(former), engineAskedBy(model));
        if (!ModelWriter.toJson(former).equals(wanted)) {
          throw refusal(
              "comes from another model; give the same files, unchanged and with the same --set");
        }
      }
    }
    requireSame("the use of an own rule", in.readBoolean(), setup.ownRule());
    requireSame("--check-every", in.readInt(), setup.checkEvery());
    requireSame("--level", in.readDouble(), setup.level());
    requireSame("--worst", in.readInt(), setup.worst());
    requireSame("--no-survival", !in.readBoolean(), !setup.survival());
    requireSame("--threshold", in.readDouble(), setup.threshold());
    for (Settings.Engine engine : setup.engines()) {
      String former = namesEngines ? in.readUTF() : Keywords.of(Settings.Engine.AGENTS);
      if (!former.equals(Keywords.of(engine))) {
        throw refusal(
            "it was played by the "
                + former
                + ", whose results are never mixed with those of the "
                + Keywords.of(engine));
      }
    }
  }

  private static String engineAskedBy(Model model) {
    Settings.Engine engine = model.simulation().engine();
    return engine == null ? "not set" : Keywords.of(engine);
  }

  private void requireSame(String what, Object then, Object now) {
    if (!then.equals(now)) {
      throw refusal(what + " was " + then + " and is now " + now + "; give the same again");
    }
  }

  ModelException refusal(String cause) {
    return new ModelException(
        file.toString(), "cannot resume: " + cause + ". Or start anew in another folder");
  }

  /** Hands on the replications that can be gone on from, and restores the bands' sums. */
  void replay(Batch batch, List<Tally> tallies, Consumer<List<Played>> receiver)
      throws IOException {
    Frames frames = new Frames(channel, end.position());
    List<List<Played>> awaitingSums = new ArrayList<>();
    for (byte[] frame = frames.next(); frame != null; frame = frames.next()) {
      int number = stored + awaitingSums.size();
      DataInputStream in = Bytes.reader(frame);
      awaitingSums.add(batch.read(in, number));
      if (number < Bands.SAMPLED || holdsSums(number)) {
        awaitingSums.forEach(receiver);
        awaitingSums.clear();
        for (int i = 0; i < tallies.size() && holdsSums(number); i++) {
          tallies.get(i).bands.readSums(in);
        }
        stored = number + 1;
        end = new Frames(channel, frames.position());
      }
    }
  }

  private static boolean holdsSums(int number) {
    return number >= Bands.SAMPLED && (number + 1) % BETWEEN_SUMS == 0;
  }

  /** The first change to the file: notes the goal, and drops all that was not replayed. */
  void begin(StoppingRule goal) throws IOException {
    if (earlier != null) {
      notices.accept(
          "the journal is of format "
              + format
              + ", from an earlier release, so its replications ("
              + earlier.count()
              + ") are played again");
      successorLock = LockedFile.open(successor());
      channel = successorLock.channel();
      end = new Frames(channel, 0);
      storedGoal = null;
    }
    channel.truncate(end.position());
    Frames start = new Frames(channel, 0);
    start.putRaw(ByteBuffer.wrap(firstLine(FORMAT).getBytes(UTF_8)));
    start.put(
        Bytes.of(
            out -> {
              out.writeInt(goal.replications());
              out.writeDouble(goal.precision() == null ? 0 : goal.precision());
            }));
    if (storedGoal == null) {
      start.put(packedPlan());
      end = start;
    }
    channel.force(false);
  }

  private byte[] packedPlan() {
    return Bytes.of(
        out -> {
          out.writeInt(setup.models().size());
          for (Model model : setup.models()) {
            byte[] json = ModelWriter.toJson(model).getBytes(UTF_8);
            out.writeInt(json.length);
            out.write(json);
          }
          out.writeBoolean(setup.ownRule());
          out.writeInt(setup.checkEvery());
          out.writeDouble(setup.level());
          out.writeInt(setup.worst());
          out.writeBoolean(setup.survival());
          out.writeDouble(setup.threshold());
          for (Settings.Engine engine : setup.engines()) {
            out.writeUTF(Keywords.of(engine));
          }
        });
  }

  /** Stores the next replication, which the tallies already hold. */
  void append(List<Played> all, List<Tally> tallies) throws IOException {
    int number = stored++;
    end.put(
        Bytes.of(
            out -> {
              for (Played played : all) {
                (number < Bands.SAMPLED ? played : played.withoutSeries()).write(out);
              }
              for (int i = 0; i < tallies.size() && holdsSums(number); i++) {
                tallies.get(i).bands.writeSums(out);
              }
            }));
    if (earlier != null) {
      earlier.compare(all);
      if (stored >= earlier.count()) {
        finishUpgrade();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      if (successorLock != null) {
        successorLock.close();
      }
    }
  }
}
