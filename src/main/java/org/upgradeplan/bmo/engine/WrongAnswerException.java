package org.upgradeplan.bmo.engine;

/** A search has claimed something that a known model, or the problem itself, shows to be false. */
public final class WrongAnswerException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public WrongAnswerException(String message) {
    super(message);
  }
}
