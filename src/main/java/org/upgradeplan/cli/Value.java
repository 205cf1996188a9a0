package org.upgradeplan.cli;

import java.util.List;

/**
 * What follows an option or a command.
 *
 * @param label how the help writes it
 * @param words what a shell offers for {@link Kind#WORD}
 */
record Value(Arity arity, String label, Kind kind, List<String> words) {
  static final Value NONE = new Value(Arity.NONE, "", Kind.TEXT, List.of());

  /** How many words one use takes. Every option may be used again. */
  enum Arity {
    NONE,
    OPTIONAL,
    ONE,
    MANY
  }

  /** What a shell offers to complete it with. */
  enum Kind {
    TEXT,
    WORD,
    FILE,
    FOLDER,
    AVAILABLE,
    INSTALLED,
    SUITE
  }

  static Value one(String label, Kind kind) {
    return new Value(Arity.ONE, label, kind, List.of());
  }

  static Value many(String label, Kind kind) {
    return new Value(Arity.MANY, label, kind, List.of());
  }

  /** Returns one of some words, of which the first is the default. */
  static Value choice(List<String> words) {
    return new Value(Arity.ONE, String.join("|", words), Kind.WORD, words);
  }

  static Value choice(String... words) {
    return choice(List.of(words));
  }

  /** Returns a copy for which a shell offers these words, though others are taken too. */
  Value suggesting(List<String> suggestions) {
    return new Value(arity, label, Kind.WORD, suggestions);
  }

  /** Returns a copy that may be left out, and is then "". */
  Value optional() {
    return new Value(Arity.OPTIONAL, label, kind, words);
  }

  /** Returns it as it is written after a name. */
  String usage() {
    return switch (arity) {
      case NONE -> "";
      case OPTIONAL -> "[=" + label + "]";
      case ONE -> " " + label;
      case MANY -> " " + label + "...";
    };
  }
}
