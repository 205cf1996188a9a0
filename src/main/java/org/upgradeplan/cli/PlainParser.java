package org.upgradeplan.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.cli.Value.Arity;

/**
 * Reads the command lines that hold nothing but whole option names and their values, as nearly all
 * do. It spares them picocli's start, which takes tens of milliseconds.
 */
final class PlainParser {
  private PlainParser() {}

  /** Returns null for any other command line, right or wrong: {@link FullParser} decides those. */
  static @Nullable Arguments parse(Subcommand command, List<String> args) {
    Arguments parsed = new Arguments(command);
    int at = 0;
    while (at < args.size()) {
      String word = args.get(at++);
      if (!looksLikeOption(word)) {
        parsed.addOperand(word);
        continue;
      }
      int equals = word.indexOf('=');
      Option option = parsed.option(equals < 0 ? word : word.substring(0, equals));
      if (option == null) {
        return null;
      }
      Arity arity = option.value().arity();
      List<String> values = new ArrayList<>();
      if (equals >= 0) {
        values.add(word.substring(equals + 1));
      }
      while (at < args.size()
          && !looksLikeOption(args.get(at))
          && (arity == Arity.MANY || (arity != Arity.NONE && values.isEmpty()))) {
        values.add(args.get(at++));
      }
      if (!fits(arity, values)) {
        return null;
      }
      parsed.add(option, values);
    }
    return parsed;
  }

  static boolean looksLikeOption(String word) {
    return word.length() > 1 && word.charAt(0) == '-';
  }

  private static boolean fits(Arity arity, List<String> values) {
    if (values.isEmpty() || arity == Arity.NONE) {
      return values.isEmpty() && arity == Arity.NONE;
    }
    return !values.get(0).isEmpty()
        && !looksLikeOption(values.get(0))
        && (values.size() == 1 || arity == Arity.MANY);
  }
}
