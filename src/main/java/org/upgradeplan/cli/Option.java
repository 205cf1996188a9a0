package org.upgradeplan.cli;

import java.util.List;

/**
 * One row of the {@link OptionTable}.
 *
 * @param names the short one, if any, and then the long one
 * @param text sentences for the man page. The first also serves the help and the completions.
 */
record Option(List<String> names, Value value, String text) {
  String name() {
    return names.get(names.size() - 1);
  }

  /** Returns the first sentence, without its full stop. */
  String summary() {
    return text.substring(0, (text + " ").indexOf(". "));
  }
}
