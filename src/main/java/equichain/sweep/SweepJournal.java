package equichain.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.io.journal.Bytes;
import equichain.io.journal.Frames;
import equichain.io.journal.LockedFile;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The file from which a tornado or samples resume: a line that names the format, then {@link
 * Frames} for the setup and for each run that gave results. A run is stored under the changes that
 * made its model, so it is only ever taken for the very same point. Whatever is torn or damaged is
 * run again.
 *
 * <p>A change to the layout or to a command's headlines needs a new format.
 */
@Internal
public final class SweepJournal implements AutoCloseable {
  public static final String FILE = "sweep-journal.bin";

  private static final String TITLE = "equichain sweep journal, format ";
  private static final String FIRST_LINE = TITLE + "1\n";

  private final Path file;
  private final String model;
  private final String command;
  private final Map<List<String>, PointFigures> earlier = new HashMap<>();
  private @Nullable LockedFile lock;
  private long soundBytes;
  private @Nullable Frames end;

  /**
   * Touches the file only once there is a run to store.
   *
   * @param command the swept one, with its options
   */
  public SweepJournal(Path file, Model model, String command) {
    this.file = file;
    this.model = ModelWriter.toJson(model);
    this.command = command;
  }

  /** Takes up the runs that the file holds. Refuses those of another model or command. */
  public void resume() {
    try {
      if (Files.exists(file)) {
        read(locked());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private LockedFile locked() throws IOException {
    if (lock == null) {
      lock = LockedFile.open(file);
    }
    return lock;
  }

  private void read(LockedFile from) throws IOException {
    String start = UTF_8.decode(Frames.read(from.channel(), 0, FIRST_LINE.length())).toString();
    if (!FIRST_LINE.startsWith(start)) {
      throw refusal(
          start.startsWith(TITLE)
              ? "it was written by a newer Equichain, in a format that this one cannot read"
              : "it is not the journal of a sweep");
    }
    Frames frames = new Frames(from.channel(), FIRST_LINE.length());
    byte[] setup = frames.next();
    if (frames.metDamage()) {
      throw refusal("it is damaged where it names its model");
    }
    if (setup == null) {
      return;
    }
    requireSame(readTexts(Bytes.reader(setup)));
    for (byte[] frame = frames.next(); frame != null; frame = frames.next()) {
      DataInputStream in = Bytes.reader(frame);
      earlier.put(readTexts(in), readFigures(in));
    }
    soundBytes = frames.position();
  }

  private void requireSame(List<String> setup) {
    // An earlier version may have laid the same model out differently.
    if (!ModelWriter.toJson(ModelFile.parse(setup.get(0)).model()).equals(model)) {
      throw refusal(
          "it comes from another model; give the same file, unchanged and with the same --set");
    }
    if (!setup.get(1).equals(command)) {
      throw refusal(
          "it is of '" + setup.get(1) + "' and not of '" + command + "'; give the same again");
    }
  }

  private ModelException refusal(String cause) {
    return new ModelException(
        file.toString(), "cannot resume: " + cause + ". Or start anew in another folder");
  }

  /** What the file held for a point when it was resumed. Any thread may ask. */
  @Nullable PointFigures earlierAt(List<String> changes) {
    return earlier.get(changes);
  }

  void append(List<String> changes, PointFigures figures) {
    try {
      end()
          .put(
              Bytes.of(
                  out -> {
                    writeTexts(out, changes);
                    writeFigures(out, figures);
                  }));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Frames end() throws IOException {
    if (end == null) {
      end = new Frames(locked().channel().truncate(soundBytes), soundBytes);
      if (soundBytes == 0) {
        end.putRaw(ByteBuffer.wrap(FIRST_LINE.getBytes(UTF_8)));
        end.put(Bytes.of(out -> writeTexts(out, List.of(model, command))));
      }
    }
    return end;
  }

  private static void writeFigures(DataOutputStream out, PointFigures figures) throws IOException {
    writeTexts(out, List.copyOf(figures.outputs().keySet()));
    for (double value : figures.outputs().values()) {
      out.writeDouble(value);
    }
    writeTexts(out, List.copyOf(figures.choices().keySet()));
    for (boolean chosen : figures.choices().values()) {
      out.writeBoolean(chosen);
    }
    writeTexts(out, figures.warnings());
    String error = figures.error();
    writeTexts(out, error == null ? List.of() : List.of(error));
  }

  private static PointFigures readFigures(DataInputStream in) throws IOException {
    Map<String, Double> outputs = new LinkedHashMap<>();
    for (String name : readTexts(in)) {
      outputs.put(name, in.readDouble());
    }
    Map<String, Boolean> choices = new LinkedHashMap<>();
    for (String name : readTexts(in)) {
      choices.put(name, in.readBoolean());
    }
    List<String> warnings = readTexts(in);
    return PointFigures.of(outputs, choices, warnings, readTexts(in));
  }

  private static void writeTexts(DataOutputStream out, List<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      byte[] bytes = text.getBytes(UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  private static List<String> readTexts(DataInputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(new String(in.readNBytes(in.readInt()), UTF_8));
    }
    return texts;
  }

  @Override
  public void close() {
    try {
      if (lock != null) {
        lock.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
