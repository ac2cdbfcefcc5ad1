package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.WindowSyntax;
import java.util.HashMap;
import java.util.Map;

/** The windows that one SELECT's WINDOW clause names. */
final class NamedWindows {
  private final Map<String, WindowSyntax> windows = new HashMap<>();

  void define(WindowSyntax.Definition definition, Source source) {
    Name name = definition.name();
    if (windows.put(Name.key(name.text()), expand(definition.window(), source)) != null) {
      throw source.error(
          ErrorCode.WINDOWING_ERROR,
          name.offset(),
          "WINDOW defines " + Source.quote(name.text()) + " twice");
    }
  }

  /** The window with what it takes from a named one written out. */
  WindowSyntax expand(WindowSyntax window, Source source) {
    Name name = window.base();
    if (name == null) {
      return window;
    }
    WindowSyntax base = windows.get(Name.key(name.text()));
    if (base == null) {
      throw source.error(
          ErrorCode.UNDEFINED_OBJECT,
          name.offset(),
          "There is no window "
              + Source.quote(name.text())
              + Name.suggest(name.text(), windows.keySet()));
    }
    if (window.partition().isEmpty() && window.order().isEmpty() && window.extent() == null) {
      return base;
    }
    if (!window.partition().isEmpty()
        || base.extent() != null
        || !(window.order().isEmpty() || base.order().isEmpty())) {
      throw source.error(
          ErrorCode.WINDOWING_ERROR,
          name.offset(),
          "A window can add an order and a frame to "
              + Source.quote(name.text())
              + ", if it has no frame, and can change nothing of it");
    }
    return new WindowSyntax(
        null,
        base.partition(),
        window.order().isEmpty() ? base.order() : window.order(),
        window.extent());
  }
}
