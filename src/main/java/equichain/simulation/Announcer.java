package equichain.simulation;

import java.util.List;
import sim.engine.Schedule;

/** Puts a run's events on MASON's schedule: when each becomes known, and when it starts. */
final class Announcer {
  private final Schedule schedule;
  private final ActiveEvents events;
  private final List<Observer> observers;

  /** The period that schedule time 0 stands for. */
  private final int openingPeriod;

  private final int periods;

  Announcer(
      Schedule schedule,
      ActiveEvents events,
      List<Observer> observers,
      int openingPeriod,
      int periods) {
    this.schedule = schedule;
    this.events = events;
    this.observers = observers;
    this.openingPeriod = openingPeriod;
    this.periods = periods;
  }

  /** Each source has an ordering of its own, since MASON would shuffle equal ones. */
  void schedule(List<EventSource> sources) {
    for (int ordering = 0; ordering < sources.size(); ordering++) {
      scheduleNext(sources.get(ordering), ordering);
    }
  }

  /**
   * An event first matters to the period that begins at or after the time when it becomes known.
   */
  private void scheduleNext(EventSource source, int ordering) {
    double notice = source.foresight().notice();
    double known = Math.max(openingPeriod + 1, Math.ceil(source.nextStart() - notice));
    if (known < periods) {
      schedule.scheduleOnce(
          known - openingPeriod,
          ordering,
          state -> {
            while (source.nextStart() - notice <= known) {
              Event event = source.next();
              if (event != null) {
                announce(event, known, ordering);
              }
            }
            scheduleNext(source, ordering);
          });
    }
  }

  private void announce(Event event, double now, int ordering) {
    events.add(event);
    observers.forEach(observer -> observer.eventKnown(event));
    if (event.firstPeriod() <= now) {
      observers.forEach(observer -> observer.eventStarted(event));
    } else {
      schedule.scheduleOnce(
          event.firstPeriod() - (double) openingPeriod,
          ordering,
          state -> observers.forEach(observer -> observer.eventStarted(event)));
    }
  }
}
