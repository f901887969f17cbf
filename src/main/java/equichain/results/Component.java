package equichain.results;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One component of a record class, ready to be read from many records. */
record Component(String name, Method accessor) {
  private static final Object[] NO_ARGUMENTS = {};

  private static final ClassValue<List<Component>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected List<Component> computeValue(Class<?> type) {
          List<Component> components = new ArrayList<>();
          for (RecordComponent component : type.getRecordComponents()) {
            component.getAccessor().setAccessible(true);
            components.add(new Component(component.getName(), component.getAccessor()));
          }
          return List.copyOf(components);
        }
      };

  static List<Component> allOf(Object record) {
    return BY_CLASS.get(record.getClass());
  }

  @Nullable Object of(Object record) {
    try {
      return accessor.invoke(record, NO_ARGUMENTS);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + record.getClass(), e);
    }
  }
}
