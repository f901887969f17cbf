package equichain.model;

import java.util.List;

/** What an object in a file stands for: one record, or one of several kinds of record. */
@Internal
public sealed interface RecordType permits FieldTable, Kinds {
  /**
   * The fields that the object may have, each name once, in the order in which they are written.
   */
  List<Field> fields();

  /** The table of each record that it may be. */
  List<FieldTable<?>> tables();

  /** The table of one such record. */
  FieldTable<?> tableOf(Object record);
}
