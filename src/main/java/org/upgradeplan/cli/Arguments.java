package org.upgradeplan.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.text.Labels;
import org.upgradeplan.text.Printable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The values of a parsed command line. */
final class Arguments {
  private final ParseResult parsed;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
  }

  boolean has(String name) {
    return parsed.hasMatchedOption(name);
  }

  /** Returns every value given to an option, in order. */
  List<String> list(String name) {
    OptionSpec option = parsed.matchedOption(name);
    return option == null ? List.of() : option.stringValues();
  }

  /** Returns the value of an option. Two different ones are an error, so that neither is lost. */
  String text(String name, String fallback) {
    List<String> values = list(name);
    if (new HashSet<>(values).size() > 1) {
      throw new InputException(name + " is given more than once: " + String.join(", ", values));
    }
    return values.isEmpty() ? fallback : values.get(0);
  }

  String positional() {
    return parsed.matchedPositionalValue(0, "");
  }

  /** Returns one of some words; the first is the default. */
  String choice(String name, List<String> words) {
    String word = text(name, words.get(0));
    if (!words.contains(word)) {
      throw new InputException(
          name
              + " takes "
              + Labels.list(words, words.size(), "or")
              + ", not "
              + Printable.excerpt(word));
    }
    return word;
  }

  @Nullable Path path(String name) {
    return has(name) ? Path.of(text(name, "")) : null;
  }

  List<Path> paths(String name) {
    List<Path> paths = new ArrayList<>();
    for (String value : list(name)) {
      paths.add(Path.of(value));
    }
    return paths;
  }

  /** Returns a whole number within bounds. */
  long number(String name, long fallback, long least, long most) {
    String text = text(name, Long.toString(fallback));
    if (!text.matches("-?[0-9]{1,18}")
        || Long.parseLong(text) < least
        || Long.parseLong(text) > most) {
      throw new InputException(
          name
              + " takes a whole number from "
              + least
              + " to "
              + most
              + ", not "
              + Printable.excerpt(text));
    }
    return Long.parseLong(text);
  }

  /** Returns a time given in seconds, perhaps with a fraction, or null if the option is absent. */
  @Nullable Duration seconds(String name) {
    String text = text(name, "");
    if (has(name) && !text.matches("[0-9]+\\.?[0-9]*|\\.[0-9]+")) {
      throw new InputException(name + " takes a number of seconds, not " + Printable.excerpt(text));
    }
    return has(name) ? Duration.ofNanos((long) (Double.parseDouble(text) * 1e9)) : null;
  }
}
