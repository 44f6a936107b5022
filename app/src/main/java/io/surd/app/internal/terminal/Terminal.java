package io.surd.app.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** The standard streams, in UTF-8 whatever the locale. Results go out, the rest to err. */
public final class Terminal {
  private static final String ERASE_LINE = "\r\u001b[K";

  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final boolean outIsTerminal;
  private final boolean errIsTerminal;
  private boolean statusShown;

  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean outIsTerminal,
      boolean errIsTerminal) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    this.err = new PrintWriter(new BufferedWriter(new OutputStreamWriter(err, UTF_8)), true);
    this.outIsTerminal = outIsTerminal;
    this.errIsTerminal = errIsTerminal;
  }

  /** Java 17 cannot tell which stream is a terminal, so the start script says. */
  public static Terminal system() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Boolean.getBoolean("surd.stdout.terminal"),
        Boolean.getBoolean("surd.stderr.terminal"));
  }

  /** Spells out control characters, so that users' text cannot drive a terminal or fake a line. */
  public static String safe(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean reordersText = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
      if (Character.isISOControl(c) || reordersText) {
        safe.append(String.format("\\u%04x", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  public InputStream in() {
    return in;
  }

  /** For help texts. Results go through {@link #print}, which notices a closed pipe. */
  public PrintWriter out() {
    return new PrintWriter(out, true);
  }

  public PrintWriter err() {
    return err;
  }

  public boolean outIsTerminal() {
    return outIsTerminal;
  }

  public boolean colours() {
    return outIsTerminal && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
  }

  /** Writes one line of results at once. The caller makes users' text {@link #safe}. */
  public synchronized void print(String line) {
    if (outIsTerminal) {
      clearStatus();
    }
    try {
      out.write(line);
      out.write('\n');
      out.flush();
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
        throw new OutputClosedException();
      }
      throw new UncheckedIOException(e);
    }
  }

  /** Writes one line to standard error, made {@link #safe}. */
  public synchronized void note(String line) {
    clearStatus();
    err.println(safe(line));
  }

  /** Shows a passing line, on a terminal only. The next output replaces it. */
  synchronized void status(String line) {
    if (errIsTerminal) {
      err.print(ERASE_LINE + safe(line));
      err.flush();
      statusShown = true;
    }
  }

  synchronized void clearStatus() {
    if (statusShown) {
      err.print(ERASE_LINE);
      err.flush();
      statusShown = false;
    }
  }
}
