package dev.basalt.shell;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * The shell's input and outputs.
 *
 * @param interactive whether someone types the input and reads the output
 * @param toTerminal whether the output goes to a terminal, wherever the input comes from
 */
record Streams(
    InputStream in,
    OutputStream out,
    OutputStream errors,
    boolean interactive,
    boolean toTerminal) {

  static Streams ofProcess() {
    boolean interactive = hasTerminal();
    // System.out would hide a closed pipe or a full disk.
    return new Streams(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        System.err,
        interactive,
        interactive || outputIsTerminal());
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, except in Java 22 to 24.
  private static boolean hasTerminal() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  private static boolean outputIsTerminal() {
    try {
      String device = Path.of("/dev/stdout").toRealPath().toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }
}
