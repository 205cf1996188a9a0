package org.upgradeplan.experiment;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.text.Printable;

/**
 * The size of an instance, which the paper writes as {@code i<extra>u<upgrades>}.
 *
 * @param extra how many packages are installed beyond the base
 * @param upgrades how many packages of the base are to be upgraded
 */
public record Shape(int extra, int upgrades) {
  /** The size of the paper's basic installation. */
  static final int BASE = 826;

  private static final Pattern NAME = Pattern.compile("i([0-9]{1,6})u([0-9]{1,6})");

  /** Reads a name such as {@code i500u98}. */
  public static Shape parse(String name) {
    Matcher numbers = NAME.matcher(name);
    if (!numbers.matches()) {
      throw new InputException(
          "an instance is named i<x>u<y>, such as i500u98, not " + Printable.excerpt(name));
    }
    Shape shape = new Shape(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
    if (shape.upgrades < 1 || shape.upgrades > BASE) {
      throw new InputException(name + ": from 1 to " + BASE + " packages can be upgraded");
    }
    return shape;
  }

  /** Returns the number of installed packages. */
  public int installed() {
    return BASE + extra;
  }

  /** Returns the paper's name for it. */
  public String name() {
    return "i" + extra + "u" + upgrades;
  }
}
