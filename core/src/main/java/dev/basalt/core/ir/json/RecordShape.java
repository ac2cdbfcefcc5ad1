package dev.basalt.core.ir.json;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What reflection says of one of the IR's records, looked up once. */
record RecordShape(Constructor<?> constructor, List<Component> components) {
  /** The field that names the record, where a sealed interface allows several. */
  static final String TAG = "@";

  private static final Map<Class<?>, RecordShape> SHAPES = new ConcurrentHashMap<>();

  record Component(String name, Type type, boolean optional, Method accessor) {
    @Nullable Object of(Object owner) {
      try {
        return accessor.invoke(owner);
      } catch (ReflectiveOperationException e) {
        throw ErrorCode.INTERNAL.exception("Cannot call " + accessor, e);
      }
    }
  }

  static RecordShape of(Class<?> type) {
    return SHAPES.computeIfAbsent(type, RecordShape::inspect);
  }

  private static RecordShape inspect(Class<?> type) {
    if (!type.isRecord()) {
      throw ErrorCode.INTERNAL.exception(type.getName() + " has no JSON form");
    }
    List<Component> components = new ArrayList<>();
    List<Class<?>> parameters = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      parameters.add(component.getType());
      components.add(
          new Component(
              component.getName(),
              component.getGenericType(),
              component.getAnnotatedType().isAnnotationPresent(Nullable.class),
              component.getAccessor()));
    }
    try {
      return new RecordShape(type.getConstructor(parameters.toArray(Class<?>[]::new)), components);
    } catch (NoSuchMethodException e) {
      throw ErrorCode.INTERNAL.exception(type.getName() + " is not public", e);
    }
  }

  /** Builds the record. What its constructor refuses is a fault of the document at the place. */
  Object create(@Nullable Object[] arguments, Place place) {
    try {
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      throw place.error(String.valueOf(requireNonNull(e.getCause()).getMessage()));
    } catch (ReflectiveOperationException e) {
      throw ErrorCode.INTERNAL.exception("Cannot call " + constructor, e);
    }
  }
}
