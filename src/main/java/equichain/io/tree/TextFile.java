package equichain.io.tree;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.ModelException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file, whatever its encoding.
 *
 * @param warning set where the encoding is a guess
 */
@Internal
public record TextFile(String text, @Nullable String warning) {
  private static final String MEND = "save it as UTF-8";

  /** Reads a file in the encoding that its first bytes mark, or else the given one, or a guess. */
  public static TextFile read(Path file, @Nullable Charset declared) {
    String name = file.toString();
    byte[] bytes = bytes(file);
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new ModelException(
          name,
          "this is a workbook or an archive, not text; save it as an .xlsx workbook, with that ending");
    }
    if (startsWith(bytes, 0x1F, 0x8B)) {
      throw new ModelException(name, "this file is compressed; unpack it first");
    }
    Charset marked = markedCharset(bytes);
    Charset charset = marked != null ? marked : declared != null ? declared : UTF_8;
    int fault = firstFault(bytes, charset);
    String warning = null;
    if (fault >= 0) {
      String place = name + ":" + new String(bytes, 0, fault + 1, charset).lines().count();
      if (marked != null || declared != null) {
        throw new ModelException(place, "this line is not valid " + charset + "; " + MEND);
      }
      charset = Charset.forName("windows-1252");
      if (!looksWestern(bytes) || firstFault(bytes, charset) >= 0) {
        throw new ModelException(
            place,
            "this line is not UTF-8, and the file does not tell its encoding; "
                + MEND
                + ", or name a table's encoding: {\"file\": ..., \"encoding\": \"windows-1251\"}");
      }
      warning = place + ": not UTF-8, so read as Windows-1252; if names look wrong, " + MEND;
    }
    String text = new String(bytes, charset);
    if (text.indexOf('\0') >= 0) {
      throw new ModelException(name, "this is not a text file; " + MEND);
    }
    return new TextFile(withoutMarks(text), warning);
  }

  /** Text without byte-order marks at its start, or DOS's end-of-file mark. */
  public static String withoutMarks(String text) {
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    return text.substring(start, text.length() - (text.endsWith("\u001A") ? 1 : 0));
  }

  public static byte[] bytes(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new ModelException(name, "this is a folder; name a file in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the limit is checked both before and after.
      if (Files.size(file) <= Limits.FILE_BYTES) {
        byte[] bytes =
            Files.isRegularFile(file)
                ? Files.readAllBytes(file)
                : in.readNBytes(Limits.FILE_BYTES + 1);
        if (bytes.length <= Limits.FILE_BYTES) {
          return bytes;
        }
      }
      throw new ModelException(
          name, "the file is larger than the limit of " + Limits.FILE_BYTES / 1_000_000 + " MB");
    } catch (NoSuchFileException e) {
      throw new ModelException(name, "there is no such file; check its name and folder");
    } catch (AccessDeniedException e) {
      throw new ModelException(name, "the file may not be read; check its permissions");
    } catch (IOException e) {
      throw new ModelException(name, "the file cannot be read: " + e.getMessage());
    }
  }

  private static @Nullable Charset markedCharset(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    }
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    // With no mark, UTF-16 shows in the zero half of a first character that is ASCII.
    if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
      return UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0)) {
      return UTF_16BE;
    }
    return null;
  }

  public static boolean startsWith(byte[] bytes, int... start) {
    for (int i = 0; i < start.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != start[i]) {
        return false;
      }
    }
    return true;
  }

  /** The offset of the first byte that the charset cannot decode, or -1. */
  private static int firstFault(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return result.isError() ? in.position() : -1;
  }

  /** Western accents stand among ASCII letters; other scripts, and UTF-8 mixed in, come in runs. */
  private static boolean looksWestern(byte[] bytes) {
    int run = 0;
    for (int i = 0; i < bytes.length; i++) {
      run = bytes[i] < 0 ? run + 1 : 0;
      boolean accentInUtf8 = run > 1 && bytes[i - 1] == (byte) 0xC3 && bytes[i] < (byte) 0xC0;
      if (run > 3 || accentInUtf8) {
        return false;
      }
    }
    return true;
  }
}
