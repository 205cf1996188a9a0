package org.upgradeplan.cli;

import java.util.List;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.text.Labels;
import org.upgradeplan.text.Printable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares a command's options through picocli's programmatic API, which needs no reflection. */
final class Options {
  private final CommandSpec spec;

  /** Starts a command; {@code name} is how it is called, for messages. */
  Options(String name) {
    // The default converters load java.sql and java.time by reflection; only text is needed.
    System.setProperty("picocli.converters.excludes", "java.*");
    spec = CommandSpec.create().name(name);
    spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
  }

  Options flag(String... names) {
    spec.addOption(OptionSpec.builder(names).type(boolean.class).arity("0").build());
    return this;
  }

  /** Adds an option with one value. */
  Options value(String label, String... names) {
    spec.addOption(OptionSpec.builder(names).type(String.class).paramLabel(label).build());
    return this;
  }

  /** Adds an option whose value may be left out, and is then {@code fallback}. */
  Options optionalValue(String fallback, String name) {
    spec.addOption(
        OptionSpec.builder(name).type(String.class).arity("0..1").fallbackValue(fallback).build());
    return this;
  }

  /** Adds an option that takes several values and may repeat. */
  Options list(String label, String name) {
    spec.addOption(
        OptionSpec.builder(name).type(String[].class).arity("1..*").paramLabel(label).build());
    return this;
  }

  /** Adds the one required argument that is not an option. */
  Options positional(String label) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .type(String.class)
            .index("0")
            .arity("1")
            .required(true)
            .paramLabel(label)
            .build());
    return this;
  }

  Arguments parse(List<String> args) {
    try {
      return new Arguments(new CommandLine(spec).parseArgs(args.toArray(new String[0])));
    } catch (CommandLine.UnmatchedArgumentException e) {
      List<String> near = e.isUnknownOption() ? e.getSuggestions() : List.of();
      String word = Printable.excerpt(e.getUnmatched().isEmpty() ? "" : e.getUnmatched().get(0));
      throw usage(
          (e.isUnknownOption() ? "unknown option " : "unexpected argument ")
              + word
              + (near.isEmpty()
                  ? ""
                  : " (did you mean " + Labels.list(near, near.size(), "or") + "?)"));
    } catch (CommandLine.ParameterException e) {
      String message = String.valueOf(e.getMessage());
      throw usage(Character.toLowerCase(message.charAt(0)) + message.substring(1));
    }
  }

  /** Returns a usage error that points to the command's help. */
  InputException usage(String cause) {
    return new InputException(cause + "; see " + spec.name() + " --help");
  }
}
