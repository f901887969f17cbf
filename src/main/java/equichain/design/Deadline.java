package equichain.design;

import java.time.Duration;

/** The moment by which a search has to end. */
record Deadline(long startNanos, double seconds) {
  static Deadline after(Duration time) {
    return new Deadline(System.nanoTime(), time.getSeconds() + time.getNano() / 1e9);
  }

  double secondsLeft() {
    return seconds - (System.nanoTime() - startNanos) / 1e9;
  }

  boolean hasPassed() {
    return secondsLeft() <= 0;
  }

  Deadline atLeast(double least) {
    return new Deadline(startNanos, Math.max(seconds, least));
  }

  /** The deadline that leaves a step this share of the remaining time. */
  Deadline share(double share) {
    return new Deadline(System.nanoTime(), share * secondsLeft());
  }
}
