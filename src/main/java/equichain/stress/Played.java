package equichain.stress;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * One model's replication as it leaves a worker, and its form in a journal and on a cluster.
 *
 * @param series for {@link Bands}; empty if the run broke off, or if a journal left it out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Played(Replication row, float[] series) {
  /** The most equal values in a row that one byte can count. */
  private static final int LONGEST_RUN = 255;

  Played withoutSeries() {
    return new Played(row, new float[0]);
  }

  void write(DataOutput out) throws IOException {
    Replication.Course course = row.course();
    out.writeUTF(course.status().name());
    out.writeUTF(course.failure() == null ? "" : course.failure());
    out.writeBoolean(course.openingSettled());
    out.writeInt(course.unsettledPeriods());
    out.writeInt(course.events());
    out.writeInt(course.unrecovered());
    CheckCounts checks = course.checks();
    out.writeLong(checks.match());
    out.writeLong(checks.otherEquilibrium());
    out.writeLong(checks.mismatch());
    out.writeLong(checks.unsettled());
    out.writeLong(checks.unchecked());
    out.writeInt(course.openPrices());
    for (double value : row.values()) {
      out.writeDouble(value);
    }
    // Quiet periods repeat their values, so these go as runs.
    out.writeInt(series.length);
    for (int first = 0, end = 0; first < series.length; first = end) {
      do {
        end++;
      } while (end < series.length && end - first < LONGEST_RUN && series[end] == series[first]);
      out.writeByte(end - first);
      out.writeFloat(series[first]);
    }
  }

  static Played read(DataInput in, RowLayout layout, int number) throws IOException {
    return read(in, layout, number, layout.width());
  }

  /** Of a row with so many values, which may be fewer than the layout has. */
  static Played read(DataInput in, RowLayout layout, int number, int width) throws IOException {
    Replication.Status status = Replication.Status.valueOf(in.readUTF());
    String failure = in.readUTF();
    Replication.Course course =
        new Replication.Course(
            status,
            failure.isEmpty() ? null : failure,
            in.readBoolean(),
            in.readInt(),
            in.readInt(),
            in.readInt(),
            new CheckCounts(
                in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong()),
            in.readInt());
    double[] values = new double[width];
    for (int column = 0; column < values.length; column++) {
      values[column] = in.readDouble();
    }
    float[] series = new float[in.readInt()];
    for (int first = 0; first < series.length; ) {
      int end = first + in.readUnsignedByte();
      Arrays.fill(series, first, end, in.readFloat());
      first = end;
    }
    return new Played(new Replication(layout, number, course, values), series);
  }
}
