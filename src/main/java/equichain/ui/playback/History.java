package equichain.ui.playback;

import equichain.model.Internal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A series that never holds more than a fixed number of items. */
@Internal
public final class History<T> {
  /** The items kept, of which each stands for {@code stride} that were added. */
  public record Kept<T>(List<T> items, long stride) {}

  private final Deque<T> items = new ArrayDeque<>();
  private final int capacity;
  private final boolean thins;
  private long stride = 1;
  private long added;

  private History(int capacity, boolean thins) {
    this.capacity = capacity;
    this.thins = thins;
  }

  /** Forgets the oldest items. */
  public static <T> History<T> latest(int capacity) {
    return new History<>(capacity, false);
  }

  /** Covers all time, by dropping every other item whenever it is full. */
  public static <T> History<T> thinned(int capacity) {
    return new History<>(capacity, true);
  }

  public void add(T item) {
    if (added++ % stride != 0) {
      return;
    }
    items.addLast(item);
    if (items.size() > capacity && thins) {
      for (int i = 0, count = items.size(); i < count; i++) {
        T old = items.removeFirst();
        if (i % 2 == 0) {
          items.addLast(old);
        }
      }
      stride *= 2;
    } else if (items.size() > capacity) {
      items.removeFirst();
    }
  }

  public Kept<T> kept() {
    return new Kept<>(List.copyOf(items), stride);
  }
}
