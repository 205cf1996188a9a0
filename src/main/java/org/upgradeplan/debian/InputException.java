package org.upgradeplan.debian;

/** Bad input or usage. The message is whole and fit to show: file, line and cause where known. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A fault that belongs to no file. */
  public InputException(String message) {
    super(message);
  }

  /** A fault of a whole file. */
  public InputException(String file, String cause) {
    super(file + ": " + cause);
  }

  /** A fault at a line, counting from 1. */
  public InputException(String file, long line, String cause) {
    super(file + ":" + line + ": " + cause);
  }
}
