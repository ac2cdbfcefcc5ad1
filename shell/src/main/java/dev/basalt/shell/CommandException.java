package dev.basalt.shell;

import java.io.IOException;

/**
 * A dot command or a script's path is wrong. Unlike a failure to write, it leaves a prompt open.
 */
final class CommandException extends IOException {
  CommandException(String message) {
    super(message);
  }
}
