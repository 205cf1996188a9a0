package org.upgradeplan.cli;

import java.util.List;
import java.util.Map;

/** Writes the OPTIONS and COMMANDS sections of the man page, in roff. */
final class ManPage {
  private final StringBuilder page = new StringBuilder();

  private ManPage() {}

  /** Takes each command's help, with the mark where its options go. */
  static String sections(Map<Subcommand, String> prose) {
    ManPage man = new ManPage();
    man.page.append(".SH OPTIONS\n");
    for (Map.Entry<String, List<Option>> section : HelpText.SECTIONS) {
      man.page.append(".SS ").append(section.getKey()).append('\n');
      section.getValue().forEach(man::option);
    }
    man.page
        .append(".SS apt's options\n")
        .append(
            escape(
                "After one of apt's verbs, these mean what they do in apt-get(8). A switch takes --no- before its name, or =false after it."))
        .append('\n');
    AptOption.ALL.forEach(option -> man.option(option.asRow()));
    man.page.append(".SH COMMANDS\n");
    prose.forEach(
        (command, help) -> {
          if (command != Subcommand.PLAN) {
            man.command(command, help);
          }
        });
    return man.page.toString();
  }

  /** An indented paragraph of the help is an example, and keeps its lines. */
  private void command(Subcommand command, String help) {
    page.append(".SS ")
        .append(command.word())
        .append(escape(command.operand().usage()))
        .append('\n');
    String start = "";
    for (String paragraph : help.stripTrailing().split("\n\n|(?<=[.:])\n(?=  )", -1)) {
      if (paragraph.equals(DocGenerator.MARK)) {
        command.ownOptions().forEach(this::option);
      } else if (paragraph.startsWith(" ")) {
        page.append(start).append(".EX\n").append(escape(paragraph)).append("\n.EE\n");
      } else {
        page.append(start).append(escape(paragraph)).append('\n');
      }
      start = ".PP\n";
    }
  }

  private void option(Option option) {
    page.append(".TP\n\\fB")
        .append(escape(String.join(", ", option.names())))
        .append("\\fI")
        .append(escape(option.value().usage()))
        .append("\\fR\n")
        .append(escape(option.text()))
        .append('\n');
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replaceAll("(?m)^\\.", "\\\\&.");
  }
}
