package equichain.io.journal;

import equichain.model.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads and writes a file's frames: a length, that many bytes, and the CRC-32 of both. */
@Internal
public final class Frames {
  private static final int OVERHEAD = 2 * Integer.BYTES;

  private final FileChannel channel;
  private long position;
  private boolean damaged;

  public Frames(FileChannel channel, long position) {
    this.channel = channel;
    this.position = position;
  }

  public long position() {
    return position;
  }

  /** Whether a frame was whole and yet wrong, which no kill can cause. */
  public boolean metDamage() {
    return damaged;
  }

  /** Null at the end of the file, and at a frame that is torn or damaged. */
  public byte @Nullable [] next() throws IOException {
    long room = Math.min(channel.size() - position, Integer.MAX_VALUE) - OVERHEAD;
    int length = room < 0 ? -1 : read(channel, position, Integer.BYTES).getInt();
    if (length < 0 || length > room) {
      return null;
    }
    ByteBuffer frame = read(channel, position, length + OVERHEAD);
    if (frame.getInt(Integer.BYTES + length) != checksum(frame, length)) {
      damaged = true;
      return null;
    }
    position += length + OVERHEAD;
    byte[] content = new byte[length];
    frame.get(Integer.BYTES, content);
    return content;
  }

  public void put(byte[] content) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(content.length + OVERHEAD);
    frame.putInt(content.length).put(content).putInt(checksum(frame, content.length)).flip();
    putRaw(frame);
  }

  public void putRaw(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      position += channel.write(bytes, position);
    }
  }

  /** Fewer bytes if the file ends before. */
  public static ByteBuffer read(FileChannel channel, long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, position + bytes.position()) < 0) {
        break;
      }
    }
    return bytes.flip();
  }

  private static int checksum(ByteBuffer frame, int length) {
    CRC32 crc = new CRC32();
    crc.update(frame.slice(0, Integer.BYTES + length));
    return (int) crc.getValue();
  }
}
